import { createHash } from 'node:crypto';
import { parseReferences, type Alert } from '@tocsin/cap';
import type { EntityManager } from 'typeorm';

const MOST_EARLIER = 200;

export interface Earlier {
  alert: Alert;
  expiresAt: Date;
}

/** Its own name first. `sent` is left out, because real senders get it wrong in references. */
export function namesOf(alert: Alert): string[] {
  return [alert, ...parseReferences(alert.references ?? '')].map(({ sender, identifier }) =>
    createHash('sha256').update(`${sender},${identifier}`).digest('base64url').slice(0, 22),
  );
}

/** The source's earlier messages that are linked to this one by references, in either direction. */
export async function findEarlier(
  manager: EntityManager,
  sourceId: string,
  alert: Alert,
): Promise<Earlier[]> {
  const rows = await manager.query<Earlier[]>(
    `WITH RECURSIVE linked (name) AS (
       SELECT unnest($1::text[])
       UNION
       SELECT unnest(names) FROM linked
       JOIN verdicts ON names @> ARRAY[name] JOIN submissions ON id = alert_id AND source_id = $2
     )
     SELECT alert, expires_at AS "expiresAt"
     FROM verdicts JOIN submissions ON submissions.id = alert_id JOIN alerts ON alerts.id = alert_id
     WHERE names && ARRAY(SELECT name FROM linked) AND source_id = $2 AND state <> 'recorded'
     ORDER BY alert_id DESC LIMIT ${MOST_EARLIER}`,
    [namesOf(alert).slice(1), sourceId],
  );
  return rows.filter((row) => Date.parse(row.alert.sent) < Date.parse(alert.sent));
}
