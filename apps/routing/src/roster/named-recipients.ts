import { parseQuotedList, type Alert } from '@tocsin/cap';
import { idSchema } from '@tocsin/contracts';
import type { MatchOptions } from '@tocsin/matching';
import type { EntityManager } from 'typeorm';

/**
 * Who an alert that is not Public is for. An entry in a Private alert's `addresses` may be a group's
 * name, or a subscriber's id, email address or phone number.
 */
export async function findNamed(
  manager: EntityManager,
  alert: Alert,
  approvedGroups: string[],
): Promise<MatchOptions['named']> {
  if (alert.scope === 'Public') return undefined;
  if (alert.scope === 'Restricted') return { groups: approvedGroups, subscribers: [] };

  const names = parseQuotedList(alert.addresses ?? '');
  const addresses = names.map((name) => name.toLowerCase().replace(/^(mailto|tel|sms):/, ''));
  const rows = await manager.query<{ number: number }[]>(
    `SELECT number FROM subscribers
     WHERE id = ANY($1) OR lower(channels ->> 'email') = ANY($2) OR channels ->> 'sms' = ANY($2)`,
    [names.filter((name) => idSchema.safeParse(name).success), addresses],
  );
  return { groups: names, subscribers: rows.map(({ number }) => number) };
}
