import type { Actor } from '@tocsin/contracts';
import { Column, Entity, PrimaryColumn } from 'typeorm';

/** An agency that may post alerts. Written by portal. */
@Entity('sources')
export class Source {
  @PrimaryColumn('uuid') id!: string;
  @Column('text') name!: string;
  @Column('text', { array: true }) senders!: string[];
  /** Who gave it standing approval. Null when each alert waits for an approver. */
  @Column('jsonb', { nullable: true }) standingApprovalBy!: Actor | null;
  @Column('boolean') lenient!: boolean;
  @Column('text', { array: true }) groups!: string[];
  @Column('integer') defaultLifetimeHours!: number;
  @Column('boolean') disabled!: boolean;
  /** Its alerts are invented, and go only to the sandbox. */
  @Column('boolean') demo!: boolean;
  @Column('timestamptz') createdAt!: Date;
}

/** Written by portal. */
@Entity('source_keys')
export class SourceKey {
  @PrimaryColumn('uuid') id!: string;
  @Column('uuid') sourceId!: string;
  @Column('text') keyHash!: string;
  @Column('text') hint!: string;
  @Column('timestamptz') createdAt!: Date;
}
