import type { Actor } from '@tocsin/contracts';
import type { EntityManager } from 'typeorm';
import { AuditEntry } from './entities/index.js';
import { newId } from './ids.js';

export const SYSTEM: Actor = { kind: 'system', id: null, name: 'Tocsin' };

/**
 * Pass the transaction that makes the change, so that neither can happen without the other.
 * Entries are never erased: keep secrets and subscribers' personal data out of `details`.
 */
export async function audit(
  transaction: EntityManager,
  actor: Actor,
  action: string,
  subjectId: string | null,
  details: object = {},
): Promise<void> {
  await transaction.insert(AuditEntry, {
    id: newId(),
    at: new Date(),
    actor: toActor(actor),
    action,
    subjectId,
    details,
  });
}

/** Drops whatever else a signed-in caller carries. */
export function toActor({ kind, id, name }: Actor): Actor {
  return { kind, id, name };
}
