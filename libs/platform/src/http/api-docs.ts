import type { NestFastifyApplication } from '@nestjs/platform-fastify';
import { DocumentBuilder, SwaggerModule, type SchemaObject } from '@nestjs/swagger';
import { problemSchema } from '@tocsin/contracts';
import { z } from 'zod';

export function isApiDocsRoute(url: string): boolean {
  return url === '/' || url === '/openapi.json' || url === '/docs' || url.startsWith('/docs/');
}

export function serveApiDocs(app: NestFastifyApplication): void {
  const outline = new DocumentBuilder()
    .setTitle('Tocsin')
    .setDescription('Post, approve and deliver public warnings in the Common Alerting Protocol.')
    .setVersion('1')
    .setOpenAPIVersion('3.1.0')
    .addBearerAuth({ type: 'http', bearerFormat: 'session token or API key' })
    .build();
  const Problem = z.toJSONSchema(problemSchema) as SchemaObject;
  outline.components = { ...outline.components, schemas: { Problem } };

  SwaggerModule.setup('docs', app, () => SwaggerModule.createDocument(app, outline), {
    jsonDocumentUrl: 'openapi.json',
    raw: ['json'],
    customSiteTitle: 'Tocsin API',
    // By default the page sends its address to an outside validator.
    swaggerOptions: { validatorUrl: null },
  });
  app
    .getHttpAdapter()
    .getInstance()
    .get('/', (_request, reply) => reply.redirect('docs'));
}
