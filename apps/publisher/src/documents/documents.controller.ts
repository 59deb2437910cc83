import { Controller, Get, Res } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { writeCap } from '@tocsin/cap';
import { isPublic } from '@tocsin/contracts';
import { Endpoint, found, Id } from '@tocsin/platform';
import { AlertRecord, readSignedDocument, readValidAlert, StoredResource } from '@tocsin/store';
import type { FastifyReply } from 'fastify';
import { DataSource } from 'typeorm';
import { z } from 'zod';

/** Others wrote these bytes, so a browser must never run them as a page of ours. */
const INERT = { 'content-security-policy': "sandbox; default-src 'none'" };

/** The types that cannot hold a script. Any other file is offered only as a download. */
const MEDIA = /^(audio\/[\w.-]+|video\/[\w.-]+|image\/(png|jpeg|gif|webp))$/i;

@ApiTags('Public')
@Controller('cap')
export class DocumentsController {
  constructor(private readonly database: DataSource) {}

  @Get(':id.xml')
  @Endpoint({
    summary: 'The CAP document of a published public alert',
    access: 'open',
    returns: z.string(),
  })
  @ApiProduces('application/cap+xml')
  async read(@Id() id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<Buffer> {
    const { manager } = this.database;
    const record = await manager.findOneBy(AlertRecord, { id });
    // The same 404 for all, so that nobody learns that a private alert exists.
    found(
      record?.publishedAt && record.summary && isPublic(record.summary) ? record : null,
      'alert',
    );

    const document =
      (await readSignedDocument(manager, id)) ??
      Buffer.from(writeCap(await readValidAlert(manager, id)));
    // No charset: a forwarded document states its own encoding.
    reply.type('application/cap+xml').headers(INERT);
    return document;
  }

  @Get('resources/:id')
  @Endpoint({
    summary: 'A file that came inside a published alert',
    access: 'open',
    returns: z.string(),
  })
  @ApiProduces('application/octet-stream')
  async readResource(
    @Id() id: string,
    @Res({ passthrough: true }) reply: FastifyReply,
  ): Promise<Buffer> {
    const { manager } = this.database;
    const resource = await manager.findOneBy(StoredResource, { id });
    const record = resource && (await manager.findOneBy(AlertRecord, { id: resource.alertId }));
    const { mimeType, content } = found(record?.publishedAt ? resource : null, 'resource');

    const type = MEDIA.exec(mimeType)?.[0];
    reply.type(type ?? 'application/octet-stream').headers(INERT);
    if (!type) reply.header('content-disposition', 'attachment');
    return content;
  }
}
