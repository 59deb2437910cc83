import { Controller, Get, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import {
  deliveryCountsSchema,
  deliverySchema,
  pageQuerySchema,
  pageSchema,
  recipientsQuerySchema,
  type Delivery,
  type DeliveryCounts,
  type Page,
  type PageQuery,
  type RecipientsQuery,
} from '@tocsin/contracts';
import { CurrentCaller, Endpoint, Id, type Caller } from '@tocsin/platform';
import { Alerts } from '../alerts/alerts.js';
import { Deliveries } from './deliveries.js';

const deliveriesPage = pageSchema(deliverySchema);

@ApiTags('Deliveries')
@Controller('api/v1')
export class DeliveriesController {
  constructor(
    private readonly alerts: Alerts,
    private readonly deliveries: Deliveries,
  ) {}

  @Get('alerts/:id/deliveries')
  @Endpoint({
    summary: "Count an alert's recipients by channel and state",
    access: ['alerts.read', 'source'],
    returns: deliveryCountsSchema,
  })
  async count(@CurrentCaller() caller: Caller, @Id() id: string): Promise<DeliveryCounts> {
    await this.alerts.find(caller, id);
    return this.deliveries.count(id);
  }

  @Get('alerts/:id/recipients')
  @Endpoint({
    summary: 'List who was sent an alert, up to 500 a page',
    access: ['alerts.read'],
    returns: deliveriesPage,
  })
  async ofAlert(
    @CurrentCaller() caller: Caller,
    @Id() id: string,
    @Query({ schema: recipientsQuerySchema }) { after }: RecipientsQuery,
  ): Promise<Page<Delivery>> {
    await this.alerts.find(caller, id);
    return this.deliveries.ofAlert(id, after);
  }

  @Get('subscribers/:id/deliveries')
  @Endpoint({
    summary: 'List what a subscriber was sent, newest first',
    access: ['subscribers.read'],
    returns: deliveriesPage,
  })
  ofSubscriber(
    @Id() id: string,
    @Query({ schema: pageQuerySchema }) query: PageQuery,
  ): Promise<Page<Delivery>> {
    return this.deliveries.ofSubscriber(id, query);
  }
}
