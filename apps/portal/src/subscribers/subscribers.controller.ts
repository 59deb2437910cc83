import { Body, Controller, Delete, Get, Patch, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  newSubscriberSchema,
  pageQuerySchema,
  pageSchema,
  savedSubscriberSchema,
  subscriberChangesSchema,
  subscriberSchema,
  type NewSubscriber,
  type Page,
  type PageQuery,
  type SavedSubscriber,
  type SubscriberChanges,
  type SubscriberView,
} from '@tocsin/contracts';
import { CurrentCaller, Endpoint, Id, type Caller } from '@tocsin/platform';
import { Subscribers } from './subscribers.js';

@ApiTags('Subscribers')
@Controller('api/v1/subscribers')
export class SubscribersController {
  constructor(private readonly subscribers: Subscribers) {}

  @Post()
  @Endpoint({
    summary: 'Add a subscriber',
    access: ['subscribers.write'],
    status: 201,
    returns: savedSubscriberSchema,
  })
  create(
    @CurrentCaller() caller: Caller,
    @Body({ schema: newSubscriberSchema }) subscriber: NewSubscriber,
  ): Promise<SavedSubscriber> {
    return this.subscribers.create(caller, subscriber);
  }

  @Get()
  @Endpoint({
    summary: 'List subscribers',
    access: ['subscribers.read'],
    returns: pageSchema(subscriberSchema),
  })
  list(@Query({ schema: pageQuerySchema }) query: PageQuery): Promise<Page<SubscriberView>> {
    return this.subscribers.list(query);
  }

  @Get(':id')
  @Endpoint({
    summary: 'Read a subscriber',
    access: ['subscribers.read'],
    returns: subscriberSchema,
  })
  read(@Id() id: string): Promise<SubscriberView> {
    return this.subscribers.read(id);
  }

  @Patch(':id')
  @Endpoint({
    summary: 'Replace the fields given',
    access: ['subscribers.write'],
    returns: savedSubscriberSchema,
  })
  change(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Body({ schema: subscriberChangesSchema }) changes: SubscriberChanges,
  ): Promise<SavedSubscriber> {
    return this.subscribers.change(caller, id, changes);
  }

  @Delete(':id')
  @Endpoint({
    summary: "Erase a subscriber's personal data, and send them nothing more",
    access: ['subscribers.write'],
  })
  erase(@CurrentCaller() caller: Caller, @Id() id: string): Promise<void> {
    return this.subscribers.erase(caller, id);
  }
}
