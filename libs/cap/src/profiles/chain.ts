import { parseReferences } from '../lists.js';
import type { Alert, Identity } from '../model.js';
import { quote } from '../report.js';
import { parseTime } from '../time.js';
import type { Check, ProfileOptions } from './rule.js';

export type EarlierMessage = NonNullable<ProfileOptions['earlier']>[number];

const PATH = '/alert/references';

/** NaN for a time that cannot be read, so that no comparison with it holds. */
export const millisecondsOf = (time = ''): number => parseTime(time)?.getTime() ?? NaN;

/** Senders often get a reference's time wrong, and the other two parts find the message. */
const keyOf = ({ sender, identifier }: Identity): string => `${sender},${identifier}`;

const supersedes = ({ msgType }: Alert): boolean => msgType === 'Update' || msgType === 'Cancel';

export const referencesOf = (alert: Alert): Identity[] => parseReferences(alert.references ?? '');

export const referencesPresent: Check = function* (alert) {
  if (!supersedes(alert) || referencesOf(alert).length > 0) return;
  yield {
    path: PATH,
    message: `This ${alert.msgType} names no earlier message. List those it replaces in <references>.`,
  };
};

/** An Update or Cancel names each earlier message that is still active when it is sent. */
export function referencesEvery(
  isActive: (message: EarlierMessage, now: number) => boolean,
  state: string,
): Check {
  return function* (alert, { earlier = [] }) {
    const named = new Set(referencesOf(alert).map(keyOf));
    if (!supersedes(alert) || named.size === 0) return;
    named.add(keyOf(alert));
    const now = millisecondsOf(alert.sent);
    for (const message of earlier) {
      const { identifier, sent, info } = message.alert;
      if (named.has(keyOf(message.alert)) || millisecondsOf(sent) > now) continue;
      if (info.length === 0 || !isActive(message, now)) continue;
      yield {
        path: PATH,
        message: `The earlier message ${quote(identifier)} ${state}, so a recipient may still be showing it. Add it to <references>.`,
      };
    }
  };
}

export const referencesSomethingActive: Check = function* (alert, { earlier = [] }) {
  const references = referencesOf(alert);
  if (!supersedes(alert) || references.length === 0) return;
  const now = millisecondsOf(alert.sent);
  const expired = new Set(
    earlier.filter(({ expiresAt }) => expiresAt.getTime() <= now).map((old) => keyOf(old.alert)),
  );
  if (!references.every((reference) => expired.has(keyOf(reference)))) return;
  yield {
    path: PATH,
    message: `Every message that this ${alert.msgType} names has expired. To warn again, send a new Alert.`,
  };
};

/** The latest message that an alert references, if that one is known. */
export function previousMessage(alert: Alert, { earlier = [] }: ProfileOptions): Alert | undefined {
  const known = new Map(earlier.map((message) => [keyOf(message.alert), message.alert]));
  let previous: Alert | undefined;
  let latest = -Infinity;
  for (const reference of referencesOf(alert)) {
    const message = known.get(keyOf(reference));
    const sent = millisecondsOf((message ?? reference).sent);
    if (sent >= latest) [previous, latest] = [message, sent];
  }
  return previous;
}
