import { Body, Controller, Get, Param, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  channelSchema,
  pageSchema,
  sandboxBehaviourSchema,
  sandboxMessageSchema,
  sandboxQuerySchema,
  type Channel,
  type Page,
  type SandboxBehaviour,
  type SandboxMessageView,
  type SandboxQuery,
} from '@tocsin/contracts';
import { CurrentCaller, Endpoint, type Caller } from '@tocsin/platform';
import { audit, findPage, SandboxFault, SandboxMessage } from '@tocsin/store';
import { DataSource } from 'typeorm';

function toView({
  id,
  channel,
  address,
  subject,
  text,
  details,
  receivedAt,
}: SandboxMessage): SandboxMessageView {
  return {
    id,
    channel,
    to: address,
    subject,
    text,
    details: { ...details },
    receivedAt: receivedAt.toISOString(),
  };
}

@ApiTags('Sandbox')
@Controller('api/v1/sandbox')
export class SandboxController {
  constructor(private readonly database: DataSource) {}

  @Get('messages')
  @Endpoint({
    summary: 'List what the sandbox received, newest first',
    access: ['subscribers.read'],
    returns: pageSchema(sandboxMessageSchema),
  })
  list(
    @Query({ schema: sandboxQuerySchema }) query: SandboxQuery,
  ): Promise<Page<SandboxMessageView>> {
    const conditions = { channel: query.channel, address: query.to };
    return findPage(this.database.getRepository(SandboxMessage), query, toView, conditions);
  }

  @Put('channels/:channel')
  @Endpoint({
    summary: "Make a channel's sandbox fail or slow down; {} puts it right",
    access: ['operations.manage'],
  })
  behave(
    @CurrentCaller() caller: Caller,
    @Param('channel', { schema: channelSchema }) channel: Channel,
    @Body({ schema: sandboxBehaviourSchema }) behaviour: SandboxBehaviour,
  ): Promise<void> {
    return this.database.transaction(async (transaction) => {
      await transaction.upsert(SandboxFault, { channel, behaviour }, ['channel']);
      await audit(transaction, caller, 'sandbox.changed', null, { channel, ...behaviour });
    });
  }
}
