import { envelopeSchema, type Subscription } from '@tocsin/contracts';
import { log } from '@tocsin/platform';
import { DeadLetter, newId } from '@tocsin/store';
import type { DataSource, EntityManager } from 'typeorm';
import type { Bus } from './bus.js';

/** Far more than any event needs, and little enough for either bus to take back. */
const LONGEST_KEPT = 16_384;

function storable(text: string): string {
  return text.slice(0, LONGEST_KEPT).replaceAll('\0', '\ufffd').toWellFormed();
}

export async function storeDeadLetter(
  database: DataSource,
  { topic, service }: Subscription,
  message: string,
  cause: string,
): Promise<void> {
  const id = newId();
  const error = storable(cause);
  await database.manager.insert(DeadLetter, {
    id,
    topic,
    service,
    message: Buffer.from(storable(message)),
    error,
    createdAt: new Date(),
  });
  log.error({ topic, service, deadLetterId: id, cause: error }, 'a message became a dead letter');
}

/** Removes a dead letter and returns it, or null if somebody else already has. */
export async function takeDeadLetter(
  transaction: EntityManager,
  id: string,
): Promise<DeadLetter | null> {
  const letter = await transaction.findOne(DeadLetter, {
    where: { id },
    lock: { mode: 'pessimistic_write' },
  });
  if (letter) await transaction.delete(DeadLetter, { id });
  return letter;
}

/** Gives it back to the one service that failed on it, with a full set of tries. */
export function replayDeadLetter(
  transaction: EntityManager,
  bus: Bus,
  letter: DeadLetter,
): Promise<void> {
  const message = withoutFailures(letter.message.toString());
  return bus.enqueue(transaction, { topic: letter.topic, message, only: letter.service });
}

function withoutFailures(message: string): string {
  try {
    return JSON.stringify({
      ...envelopeSchema.parse(JSON.parse(message)),
      failures: 0,
      dueAt: Date.now(),
    });
  } catch {
    return message;
  }
}
