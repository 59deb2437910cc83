import type { Alert, NamedValue } from '../../model.js';
import { quote } from '../../report.js';
import { millisecondsOf, referencesEvery, type EarlierMessage } from '../chain.js';
import type { Check } from '../rule.js';
import { areasOf, blocksOf, located } from '../walk.js';
import {
  AUTO_TRANSLATED,
  EVENT_LIST,
  LOCATION_LIST,
  MINOR_CHANGE,
  versionsClaimedBy,
} from './names.js';

const OUR_VERSION = /^0\.4a?$/i;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const DOMAIN = /[\p{L}\d]\.\p{L}{2}/u;

const USES_SCHEME = /^(?:profile|layer):/i;
const SCHEME = /^(?:profile|layer):[^\s:]+:\S+$/i;
const RESERVED = /^profile:CAP-CP\b/i;

export const versionNamed: Check = function* (alert) {
  if (versionsClaimedBy(alert).length > 0) return;
  yield {
    path: '/alert/code',
    message: 'No <code> names the version of CAP-CP. Add <code>profile:CAP-CP:0.4</code>.',
  };
};

export const versionIsOurs: Check = function* (alert) {
  const versions = versionsClaimedBy(alert);
  const [first] = versions;
  if (!first || versions.some((version) => OUR_VERSION.test(version))) return;
  yield {
    path: `/alert/code[${alert.code.findIndex((code) => RESERVED.test(code)) + 1}]`,
    message: `The alert claims version ${quote(first)} of CAP-CP, and was checked by the rules of 0.4. If it follows those, add <code>profile:CAP-CP:0.4</code>.`,
  };
};

export const publicMessageHasBlock: Check = function* ({ info, scope, status, msgType }) {
  const isForSystems = status === 'System' || msgType === 'Ack' || msgType === 'Error';
  if (info.length > 0 || scope !== 'Public' || isForSystems) return;
  yield {
    path: '/alert/info',
    message: `CAP-CP requires an <info> block in a public ${msgType}. Add one that tells people what has happened.`,
  };
};

const isReadable = (sender: string): boolean => /\p{L}/u.test(sender) && !UUID.test(sender);

export const senderIsReadable: Check = function* ({ sender }) {
  if (isReadable(sender)) return;
  yield {
    path: '/alert/sender',
    message: `${quote(sender)} does not tell a person which agency sent this. Use a name such as office@agency.ca.`,
  };
};

export const senderHasDomain: Check = function* ({ sender }) {
  if (!isReadable(sender) || DOMAIN.test(sender)) return;
  yield {
    path: '/alert/sender',
    message: `${quote(sender)} may not be unique. Include the agency's domain name.`,
  };
};

function hasActiveBlock({ alert }: EarlierMessage, now: number): boolean {
  return alert.info.some(({ expires }) => millisecondsOf(expires) > now);
}

export const referencesActive = referencesEvery(hasActiveBlock, 'has not expired');

export const referencesOpenEnded = referencesEvery(
  (message, now) =>
    !hasActiveBlock(message, now) && message.alert.info.some(({ expires }) => !expires),
  'has no <expires>',
);

export const responseHasInstruction: Check = function* (alert) {
  for (const [{ responseType, instruction }, path] of blocksOf(alert)) {
    if (instruction || responseType.every((type) => type === 'None')) continue;
    yield {
      path: `${path}/instruction`,
      message: 'This block has a <responseType> but no <instruction>. Put the action into words.',
    };
  }
};

export const namesFollowScheme: Check = function* (alert) {
  for (const [pairs, listPath, defined] of namedValuesOf(alert)) {
    for (const [{ valueName }, path] of located(pairs, listPath)) {
      if (!USES_SCHEME.test(valueName) || defined.some((name) => name.test(valueName))) continue;
      const isReserved = RESERVED.test(valueName);
      if (!isReserved && SCHEME.test(valueName)) continue;
      yield {
        path: `${path}/valueName`,
        message: isReserved
          ? `CAP-CP 0.4 defines no ${quote(valueName)} here, so recipients may ignore it. Check the spelling, or name it as a layer.`
          : `${quote(valueName)} is not of the form type:identifier:name. Write all three parts, with no spaces.`,
      };
    }
  }
};

/** Each list of named values, its path, and the names that CAP-CP defines for it. */
function* namedValuesOf(alert: Alert): Generator<[NamedValue[], string, RegExp[]]> {
  for (const [info, path] of blocksOf(alert)) {
    yield [info.eventCode, `${path}/eventCode`, [EVENT_LIST]];
    yield [info.parameter, `${path}/parameter`, [MINOR_CHANGE, AUTO_TRANSLATED]];
  }
  for (const [area, path] of areasOf(alert)) {
    yield [area.geocode, `${path}/geocode`, [LOCATION_LIST]];
  }
}
