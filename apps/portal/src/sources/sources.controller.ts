import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  createdKeySchema,
  createdSourceSchema,
  newSourceSchema,
  pageQuerySchema,
  pageSchema,
  sourceChangesSchema,
  sourceHealthSchema,
  sourceSchema,
  type CreatedKey,
  type CreatedSource,
  type NewSource,
  type Page,
  type PageQuery,
  type SourceChanges,
  type SourceHealth,
  type SourceView,
} from '@tocsin/contracts';
import { CurrentCaller, Endpoint, Id, type Caller } from '@tocsin/platform';
import { DataSource } from 'typeorm';
import { readSourceHealth } from './source-health.js';
import { Sources } from './sources.js';

const access = ['sources.manage'] as const;

@ApiTags('Sources')
@Controller('api/v1/sources')
export class SourcesController {
  constructor(
    private readonly sources: Sources,
    private readonly database: DataSource,
  ) {}

  @Post()
  @Endpoint({
    summary: 'Add a source, with its first key',
    access,
    status: 201,
    returns: createdSourceSchema,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newSourceSchema }) source: NewSource,
  ): Promise<CreatedSource> {
    return this.sources.create(caller, source);
  }

  @Get()
  @Endpoint({ summary: 'List sources', access, returns: pageSchema(sourceSchema) })
  list(@Query({ schema: pageQuerySchema }) query: PageQuery): Promise<Page<SourceView>> {
    return this.sources.list(query);
  }

  @Get(':id')
  @Endpoint({ summary: 'Read a source', access, returns: sourceSchema })
  read(@Id() id: string): Promise<SourceView> {
    return this.sources.read(id);
  }

  @Get(':id/health')
  @Endpoint({
    summary: 'When it last sent an alert, and how its feed is doing',
    access: ['alerts.read'],
    returns: sourceHealthSchema,
  })
  health(@Id() id: string): Promise<SourceHealth> {
    return readSourceHealth(this.database.manager, id);
  }

  @Patch(':id')
  @Endpoint({ summary: 'Change or disable a source', access, returns: sourceSchema })
  change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: sourceChangesSchema }) changes: SourceChanges,
  ): Promise<SourceView> {
    return this.sources.change(caller, id, changes);
  }

  @Post(':id/keys')
  @Endpoint({ summary: 'Issue another key', access, status: 201, returns: createdKeySchema })
  addKey(@CurrentCaller() caller: Caller, @Id() id: string): Promise<CreatedKey> {
    return this.sources.addKey(caller, id);
  }

  @Delete(':id/keys/:keyId')
  @Endpoint({ summary: 'Revoke a key', access })
  revokeKey(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Id('keyId') keyId: string,
  ): Promise<void> {
    return this.sources.revokeKey(caller, id, keyId);
  }
}
