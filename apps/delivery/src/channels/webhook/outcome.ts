import { AddressRefusedError } from '@tocsin/platform';
import { noAnswer } from '../attempt.js';
import type { Outcome } from '../channel.js';
import { retryAfter } from '../retry-after.js';

/**
 * The endpoint has moved or gone for good, or will never take this request. Other answers, 401 and
 * 404 among them, are common while an endpoint is being deployed, so they are tried again.
 */
const FINAL_STATUSES = new Set([301, 308, 400, 405, 410, 413, 414, 415, 422]);

export function outcomeOfAnswer(status: number, retryAfterHeader: unknown): Outcome {
  if (status >= 200 && status < 300) return { result: 'delivered' };
  const remark = status >= 300 && status < 400 ? ', and redirects are not followed' : '';
  const reason = `The webhook answered ${status}${remark}`;
  return FINAL_STATUSES.has(status)
    ? { result: 'failed', reason }
    : retryAfter(reason, retryAfterHeader, new Date());
}

export function outcomeOfError(error: unknown): Outcome {
  return error instanceof AddressRefusedError
    ? { result: 'failed', reason: error.message }
    : noAnswer('the webhook', error);
}
