import { retryAfterSeconds } from '@tocsin/platform';
import type { Outcome } from './channel.js';

/** A retry that honours a `Retry-After` header. */
export function retryAfter(reason: string, header: unknown, now: Date): Outcome {
  const afterSeconds = retryAfterSeconds(header, now);
  return afterSeconds === undefined
    ? { result: 'retry', reason }
    : { result: 'retry', reason, afterSeconds };
}
