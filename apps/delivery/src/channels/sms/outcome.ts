import { noAnswer } from '../attempt.js';
import type { Outcome } from '../channel.js';
import { retryAfter } from '../retry-after.js';
import { TwilioRefusal } from './transport.js';

/**
 * The codes that blame the recipient. Any other may be ours to mend, such as a sender that is not
 * set up or a country that is not enabled, so it is tried again.
 */
const RECIPIENT_FAULTS = new Map<number | undefined, string>([
  [21211, 'the number is not valid'],
  [21604, 'the number is missing'],
  [21610, 'the recipient has opted out'],
  [21614, 'the number cannot receive SMS'],
]);

export function outcomeOfError(error: unknown): Outcome {
  if (!(error instanceof TwilioRefusal)) return noAnswer('Twilio', error);
  const { message, twilioCode } = error;
  const reason = twilioCode === undefined ? message : `${message}, error ${twilioCode}`;
  const fault = RECIPIENT_FAULTS.get(twilioCode);
  return fault
    ? { result: 'failed', reason: `${reason}: ${fault}` }
    : retryAfter(reason, error.retryAfter, new Date());
}
