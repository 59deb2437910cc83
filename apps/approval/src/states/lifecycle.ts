import { Injectable } from '@nestjs/common';
import { Bus } from '@tocsin/bus';
import { ALERT_STATES, type Actor, type AlertState } from '@tocsin/contracts';
import { counter, log, Problem } from '@tocsin/platform';
import { AlertRecord, audit, lockUntilCommit, SYSTEM } from '@tocsin/store';
import type { EntityManager } from 'typeorm';
import { canMove } from './transitions.js';

const transitions = counter(
  'tocsin_alert_transitions_total',
  'Moves of alerts, by the state moved to.',
  ['state'],
);
for (const state of ALERT_STATES) transitions.inc({ state }, 0);

/** The only code that changes an alert's state. */
@Injectable()
export class Lifecycle {
  constructor(private readonly bus: Bus) {}

  /** Take this before `move`, so that two approvers at once send one alert. */
  async lock(transaction: EntityManager, id: string): Promise<AlertRecord | null> {
    await lockUntilCommit(transaction, `alert ${id}`);
    return transaction.findOneBy(AlertRecord, { id });
  }

  /** The new state, its audit entry and the event that starts sending commit together. */
  async move(
    transaction: EntityManager,
    record: AlertRecord,
    to: AlertState,
    actor: Actor,
    details: object = {},
  ): Promise<void> {
    const { id, state: from } = record;
    if (!canMove(from, to)) throw wrongState(from, to);

    record.state = to;
    if (to === 'published') record.publishedAt = new Date();
    await transaction.upsert(AlertRecord, record, ['id']);
    await audit(transaction, actor, `alert.${to}`, id, {
      from,
      revision: record.revision,
      ...details,
    });
    if (to === 'published') await this.bus.publish(transaction, 'alert.approved', { alertId: id });
    transitions.inc({ state: to });
    log.info({ alertId: id, from }, `alert ${to}`);
  }

  /** Returns whether the alert expired just now. */
  async expireIfDue(transaction: EntityManager, record: AlertRecord, now: Date): Promise<boolean> {
    if (!record.expiresAt || record.expiresAt > now || !canMove(record.state, 'expired'))
      return false;
    await this.move(transaction, record, 'expired', SYSTEM);
    return true;
  }
}

export function wrongState(state: AlertState, to: AlertState): Problem {
  const detail =
    state === to ? `The alert is already ${to}.` : `An alert that is ${state} cannot be ${to}.`;
  return new Problem(409, 'wrong-state', detail, { state });
}
