import { languageOf } from '../../language.js';
import type { Info } from '../../model.js';
import { quote } from '../../report.js';
import { millisecondsOf } from '../chain.js';
import type { Check } from '../rule.js';
import { asPair, asSet } from '../substance.js';
import { blocksOf } from '../walk.js';

const TEST_EVENT = /^(?:test|test ?(?:message|alert|warning))$/i;

export const blockPresent: Check = function* (alert) {
  if (alert.info.length > 0) return;
  yield {
    path: '/alert/info',
    message: 'Google requires an <info> block in every message, even a Cancel. Add one.',
  };
};

export const testIsNotActual: Check = function* (alert) {
  if (alert.status !== 'Actual' || !alert.info.some(({ event }) => TEST_EVENT.test(event))) return;
  yield {
    path: '/alert/status',
    message: 'The event is a test but the status is Actual. Set <status> to Test.',
  };
};

function sameInEveryBlock(name: string, valuesOf: (info: Info) => string[]): Check {
  return function* (alert) {
    let first: string | undefined;
    for (const [info, path] of blocksOf(alert)) {
      const values = asSet(valuesOf(info));
      if (values === (first ??= values)) continue;
      yield {
        path: `${path}/${name}[1]`,
        message: `The <${name}> values are not those of the first block. Make them the same, or send separate alerts.`,
      };
    }
  };
}

export const sameCategories = sameInEveryBlock('category', (info) => info.category);
export const sameEventCodes = sameInEveryBlock('eventCode', (info) => info.eventCode.map(asPair));

export const oneEventPerLanguage: Check = function* (alert) {
  const events = new Map<string, string>();
  for (const [info, path] of blocksOf(alert)) {
    const language = languageOf(info).toLowerCase();
    const first = events.get(language) ?? info.event;
    events.set(language, first);
    if (info.event === first) continue;
    yield {
      path: `${path}/event`,
      message: `The event is ${quote(info.event)} here and ${quote(first)} earlier in the same language. Use one name, or send separate alerts.`,
    };
  }
};

export function shorterThan(name: 'event' | 'headline', limit: number): Check {
  const tooLong = new RegExp(`^[^]{${limit}}`, 'u');
  return function* (alert) {
    for (const [info, path] of blocksOf(alert)) {
      if (!tooLong.test(info[name] ?? '')) continue;
      yield {
        path: `${path}/${name}`,
        message: `<${name}> is too long for Google's titles. Keep it under ${limit} characters.`,
      };
    }
  };
}

export function known(name: 'urgency' | 'severity' | 'certainty'): Check {
  return function* (alert) {
    for (const [info, path] of blocksOf(alert)) {
      if (info[name] !== 'Unknown') continue;
      yield {
        path: `${path}/${name}`,
        message: `Google cannot rank an alert whose ${name} is Unknown. Choose the nearest value.`,
      };
    }
  };
}

export const expiresAfterEffective: Check = function* (alert) {
  for (const [{ effective, expires }, path] of blocksOf(alert)) {
    if (millisecondsOf(expires) <= millisecondsOf(effective ?? alert.sent)) {
      yield {
        path: `${path}/expires`,
        message: `Google requires <expires> to be later than <${effective ? 'effective' : 'sent'}>. Check both times and their offsets.`,
      };
    }
  }
};

export function differsFromDescription(name: 'headline' | 'instruction'): Check {
  return function* (alert) {
    for (const [info, path] of blocksOf(alert)) {
      if (!info.description || info[name] !== info.description) continue;
      yield {
        path: `${path}/${name}`,
        message: `<${name}> repeats <description>, and Google shows both. Give each its own text.`,
      };
    }
  };
}
