import type { Bus } from '@tocsin/bus';
import { parseTime, type Alert, type Info } from '@tocsin/cap';
import type { AlertRecord } from '@tocsin/store';
import type { EntityManager } from 'typeorm';

const HOUR_MS = 3_600_000;

/** A distant expiry is reached in steps, because a timer for the year 9999 is no use to anyone. */
const LONGEST_TIMER_MS = 30 * 24 * HOUR_MS;

function instant(time: string | undefined): number | undefined {
  return time === undefined ? undefined : parseTime(time)?.getTime();
}

/** When the last block ends. One with no `expires` lasts for the default from when it starts. */
export function expiryOf(alert: Alert, defaultLifetimeHours: number): Date {
  const endOf = (info: Partial<Info>): number => {
    const starts = [alert.sent, info.effective, info.onset].flatMap((time) => instant(time) ?? []);
    return instant(info.expires) ?? Math.max(...starts) + defaultLifetimeHours * HOUR_MS;
  };
  const ends = alert.info.length > 0 ? alert.info.map(endOf) : [endOf({})];
  return new Date(ends.reduce((latest, end) => Math.max(latest, end)));
}

export function setExpiryTimer(
  transaction: EntityManager,
  bus: Bus,
  record: AlertRecord,
  now: Date,
): Promise<void> {
  const at = Math.min(record.expiresAt?.getTime() ?? Infinity, now.getTime() + LONGEST_TIMER_MS);
  return bus.publish(transaction, 'alert.expiry-due', { alertId: record.id }, new Date(at));
}
