import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  auditEntrySchema,
  auditQuerySchema,
  pageSchema,
  type AuditEntryView,
  type AuditQuery,
  type Page,
} from '@tocsin/contracts';
import { Endpoint } from '@tocsin/platform';
import { AuditEntry, findPage } from '@tocsin/store';
import { DataSource } from 'typeorm';

function toView(entry: AuditEntry): AuditEntryView {
  return { ...entry, at: entry.at.toISOString(), details: { ...entry.details } };
}

@ApiTags('Operations')
@Controller('api/v1/audit')
export class AuditController {
  constructor(private readonly database: DataSource) {}

  @Get()
  @Endpoint({
    summary: 'Read the audit trail, newest first',
    access: ['audit.read'],
    returns: pageSchema(auditEntrySchema),
  })
  list(@Query({ schema: auditQuerySchema }) query: AuditQuery): Promise<Page<AuditEntryView>> {
    return findPage(this.database.getRepository(AuditEntry), query, toView, {
      subjectId: query.subjectId,
    });
  }
}
