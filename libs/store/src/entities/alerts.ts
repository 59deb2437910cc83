import type { Alert, Finding } from '@tocsin/cap';
import type { AlertState, AlertSummary } from '@tocsin/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The bytes that arrived, kept unchanged for ever. Its id is the alert's id. Written by ingest. */
@Entity('submissions')
export class Submission {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') sourceId!: string;
  @Column('bytea', { select: false }) document!: Buffer;
  @Column('timestamptz') receivedAt!: Date;
}

/** The `(sender, identifier, sent)` and the content of a submission. Written by ingest. */
@Entity('alert_keys')
export class AlertKey {
  @PrimaryColumn('text') keyHash!: string;
  @PrimaryColumn('text') contentHash!: string;
  @Column('uuid') alertId!: string;
  /** False when the document is not a valid alert. */
  @Column('boolean') readable!: boolean;
}

/** What was read from a submission. It never changes. Written by validation. */
@Entity('verdicts')
export class Verdict {
  @PrimaryColumn('uuid') alertId!: string;
  /** Null when the document is rejected. */
  @Column('json', { nullable: true }) alert!: Alert | null;
  @Column('json') findings!: Finding[];
  @Column('timestamptz') createdAt!: Date;
}

/** Where an alert stands. A submission with no row here is `received`. Written by approval. */
@Entity('alerts')
export class AlertRecord {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') state!: AlertState;
  @Column('integer') revision!: number;
  @Column('jsonb', { nullable: true }) summary!: AlertSummary | null;
  @Column('boolean') urgent!: boolean;
  /** Who a Restricted alert is for. */
  @Column('text', { array: true }) groups!: string[];
  @Column('timestamptz', { nullable: true }) expiresAt!: Date | null;
  @Column('timestamptz', { nullable: true }) publishedAt!: Date | null;
  /** Lets the alert's trace go on after it has waited for a person. */
  @Column('text', { nullable: true }) traceparent!: string | null;
}
