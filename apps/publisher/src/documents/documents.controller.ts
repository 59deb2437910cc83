import { Controller, Get, Res } from '@nestjs/common';
import { ApiProduces, ApiTags } from '@nestjs/swagger';
import { writeCap } from '@tocsin/cap';
import { isPublic } from '@tocsin/contracts';
import { Endpoint, found, Id } from '@tocsin/platform';
import { AlertRecord, readValidAlert } from '@tocsin/store';
import type { FastifyReply } from 'fastify';
import { DataSource } from 'typeorm';
import { z } from 'zod';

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
  async read(@Id() id: string, @Res({ passthrough: true }) reply: FastifyReply): Promise<string> {
    const { manager } = this.database;
    const record = await manager.findOneBy(AlertRecord, { id });
    // The same 404 for all, so that nobody learns that a private alert exists.
    found(
      record?.publishedAt && record.summary && isPublic(record.summary) ? record : null,
      'alert',
    );

    const document = writeCap(await readValidAlert(manager, id));
    reply.type('application/cap+xml; charset=utf-8');
    return document;
  }
}
