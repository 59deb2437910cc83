import type { EntityManager } from 'typeorm';

/** Transactions that name the same thing take turns, across every process. */
export async function lockUntilCommit(transaction: EntityManager, name: string): Promise<void> {
  await transaction.query('SELECT pg_advisory_xact_lock(hashtextextended($1, 0))', [name]);
}
