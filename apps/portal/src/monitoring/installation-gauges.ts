import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Bus } from '@tocsin/bus';
import { observedGauge } from '@tocsin/platform';
import { DataSource } from 'typeorm';

const PENDING = "FROM alerts JOIN submissions USING (id) WHERE state = 'pending'";

/** From the tables alone, so that it also shows an alert whose event the bus has lost. */
const UNPROCESSED = `FROM (
  SELECT received_at AS since FROM submissions LEFT JOIN alerts USING (id) WHERE state IS NULL
  UNION ALL
  SELECT published_at FROM alerts LEFT JOIN routings ON alert_id = id WHERE finished_at IS NULL
) AS unprocessed`;

/** Figures for the installation as a whole. A dead consumer could not report its own lag. */
@Injectable()
export class InstallationGauges implements OnModuleInit {
  constructor(
    private readonly database: DataSource,
    private readonly bus: Bus,
  ) {}

  onModuleInit(): void {
    observedGauge(
      'tocsin_queue_lag',
      'Messages that a consumer has not finished.',
      ['topic', 'consumer'],
      async () =>
        (await this.bus.lag()).map(({ topic, service, messages }) => ({
          labels: { topic, consumer: service },
          value: messages,
        })),
    );
    observedGauge(
      'tocsin_outbox_messages',
      'Events that are due and not yet in Kafka.',
      [],
      async () => [{ value: (await this.bus.outbox()).messages }],
    );
    observedGauge(
      'tocsin_outbox_oldest_seconds',
      'How long the oldest event in the outbox has been due.',
      [],
      async () => [{ value: (await this.bus.outbox()).oldestSeconds }],
    );
    this.fromQuery(
      'tocsin_dead_letters',
      'Messages that a service gave up on.',
      'count(*)',
      'FROM dead_letters',
    );
    this.fromQuery(
      'tocsin_pending_approvals',
      'Alerts that wait for an approver.',
      'count(*)',
      PENDING,
    );
    this.fromQuery(
      'tocsin_oldest_pending_approval_seconds',
      'How long the oldest pending alert has waited for an approver.',
      'coalesce(extract(epoch FROM now() - min(received_at)), 0)',
      PENDING,
    );
    this.fromQuery(
      'tocsin_oldest_unprocessed_seconds',
      'How long an alert has been received without a verdict, or approved without being routed.',
      'coalesce(extract(epoch FROM now() - min(since)), 0)',
      UNPROCESSED,
    );
    this.fromQuery(
      'tocsin_feeds_failing',
      'Feeds whose last poll failed.',
      'count(*)',
      'FROM feed_polls JOIN sources ON id = source_id WHERE failures > 0 AND feed IS NOT NULL AND NOT disabled',
    );
  }

  private fromQuery(name: string, help: string, figure: string, rows: string): void {
    observedGauge(name, help, [], () =>
      this.database.query(`SELECT (${figure})::float AS value ${rows}`),
    );
  }
}
