import { Controller, Inject } from '@nestjs/common';
import { Payload } from '@nestjs/microservices';
import { Consumes } from '@tocsin/bus';
import type { Alert } from '@tocsin/cap';
import type { AlertEvent, Channel, NoticeKind } from '@tocsin/contracts';
import { log, SETTINGS, type Settings } from '@tocsin/platform';
import { AlertRecord, readValidAlert, Routing } from '@tocsin/store';
import { DataSource } from 'typeorm';
import { BatchWriter } from './batches/batch-writer.js';
import { planBatches } from './batches/plan-batches.js';
import { findNamed } from './roster/named-recipients.js';
import { Roster } from './roster/roster.js';

function kindOf({ msgType }: Alert): NoticeKind {
  if (msgType === 'Cancel') return 'cancel';
  return msgType === 'Update' ? 'update' : 'alert';
}

@Controller()
export class RoutingController {
  constructor(
    @Inject(SETTINGS) private readonly settings: Settings,
    private readonly database: DataSource,
    private readonly roster: Roster,
    private readonly writer: BatchWriter,
  ) {}

  @Consumes('alert.approved', { service: 'routing', concurrency: 4 })
  async route(@Payload() { alertId }: AlertEvent): Promise<void> {
    const { manager } = this.database;
    const record = await manager.findOneByOrFail(AlertRecord, { id: alertId });
    // The database says what is approved. An event alone is never enough to send anything.
    if (!record.publishedAt || (await manager.existsBy(Routing, { alertId }))) return;

    if (record.state === 'published') await this.writeBatches(record);
    await manager.upsert(Routing, { alertId, finishedAt: new Date() }, ['alertId']);
  }

  private async writeBatches(record: AlertRecord): Promise<void> {
    const { manager } = this.database;
    const alert = await readValidAlert(manager, record.id);
    const written = await this.writer.readWritten(record.id);
    const matches = await this.roster.match(alert, {
      now: new Date(),
      defaultLanguage: this.settings.TOCSIN_DEFAULT_LANGUAGE,
      named: await findNamed(manager, alert, record.groups),
    });
    const needs = (subscriber: number, channel: Channel): boolean =>
      this.roster.uses(subscriber, channel) && !written.has(subscriber, channel);

    let batches = written.batches;
    for (const batch of planBatches(matches, needs)) {
      await this.writer.write(record, batches++, kindOf(alert), batch);
    }
    log.info({ batches }, 'alert routed');
  }
}
