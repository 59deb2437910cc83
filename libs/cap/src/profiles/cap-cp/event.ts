import type { Alert, NamedValue } from '../../model.js';
import { quote } from '../../report.js';
import type { Check } from '../rule.js';
import { blocksOf, type Located } from '../walk.js';
import { EVENT_CODES } from './event-codes.js';
import { EVENT_LIST, listsNamed, pairsNamed, valuesNamed } from './names.js';

const FORM = /^\S{4,12}$/u;
const OTHER = /^(?:other|autres?)?$/i;
const BUILT_IN = new Set(EVENT_CODES.map((code) => code.toLowerCase()));

/** The list itself has codes shorter than rule 8.3 allows, such as `fog`. */
const isWellFormed = (code: string): boolean => FORM.test(code) || BUILT_IN.has(code.toLowerCase());

function* eventCodesOf(alert: Alert): Generator<Located<NamedValue>> {
  for (const [info, path] of blocksOf(alert)) {
    yield* pairsNamed(EVENT_LIST, info.eventCode, `${path}/eventCode`);
  }
}

export const codePresent: Check = function* (alert) {
  for (const [{ eventCode }, path] of blocksOf(alert)) {
    if (valuesNamed(EVENT_LIST, eventCode).length > 0) continue;
    yield {
      path: `${path}/eventCode`,
      message:
        'This block has no CAP-CP event code. Add an <eventCode> named profile:CAP-CP:Event:0.4.',
    };
  }
};

export const codeWellFormed: Check = function* (alert, options) {
  const lists = listsNamed(EVENT_LIST, options);
  for (const [{ valueName, value }, path] of eventCodesOf(alert)) {
    if (isWellFormed(value) || lists.get(valueName.toLowerCase())?.has(value.toLowerCase()))
      continue;
    yield {
      path: `${path}/value`,
      message: `${quote(value)} is not 4 to 12 characters without spaces. Use the event's code, not its name.`,
    };
  }
};

export const codeInLoadedList: Check = function* (alert, options) {
  const lists = listsNamed(EVENT_LIST, options);
  for (const [{ valueName, value }, path] of eventCodesOf(alert)) {
    const list = lists.get(valueName.toLowerCase());
    if (!list || !isWellFormed(value) || list.has(value.toLowerCase())) continue;
    yield {
      path: `${path}/value`,
      message: `${quote(value)} is not in the list ${quote(valueName)}. Choose a listed code, or "other".`,
    };
  }
};

export const codeInBuiltInList: Check = function* (alert, options) {
  const lists = listsNamed(EVENT_LIST, options);
  const known = new Set([BUILT_IN, ...lists.values()].flatMap((list) => [...list]));
  for (const [{ valueName, value }, path] of eventCodesOf(alert)) {
    if (lists.has(valueName.toLowerCase())) continue;
    if (!isWellFormed(value) || known.has(value.toLowerCase())) continue;
    yield {
      path: `${path}/value`,
      message: `${quote(value)} is not a known event code. Check its spelling, or load the list ${quote(valueName)}.`,
    };
  }
};

export const oneCodePerList: Check = function* (alert) {
  for (const [info, blockPath] of blocksOf(alert)) {
    const codes = new Map<string, string>();
    for (const [pair, path] of pairsNamed(EVENT_LIST, info.eventCode, `${blockPath}/eventCode`)) {
      const [list, code] = [pair.valueName.toLowerCase(), pair.value.toLowerCase()];
      if (!codes.has(list)) codes.set(list, code);
      if (codes.get(list) === code) continue;
      yield {
        path,
        message: `${quote(pair.value)} is a second event from the same list. Send an alert for each event.`,
      };
    }
  }
};

/** Versions of the list may spell one event differently, so codes are compared within a version. */
export const sameInEveryBlock: Check = function* (alert) {
  const lists = new Set<string>();
  const listed = new Set<string>();
  const codes = new Set<string>();
  for (const [info, blockPath] of blocksOf(alert)) {
    const own = [...pairsNamed(EVENT_LIST, info.eventCode, `${blockPath}/eventCode`)].map(
      ([{ valueName, value }, path]) => ({
        list: valueName.toLowerCase(),
        code: value.toLowerCase(),
        path,
      }),
    );
    const isUnrelated = codes.size > 0 && !own.some(({ code }) => codes.has(code));
    const stranger = own.find(
      ({ list, code }) => isUnrelated || (lists.has(list) && !listed.has(`${list} ${code}`)),
    );
    if (stranger) {
      yield {
        path: stranger.path,
        message: 'This block is about another event than the first. Send an alert for each event.',
      };
      continue;
    }
    for (const { list, code } of own) {
      lists.add(list);
      listed.add(`${list} ${code}`);
      codes.add(code);
    }
  }
};

export const otherIsDescribed: Check = function* (alert) {
  for (const [{ event, eventCode }, path] of blocksOf(alert)) {
    if (!OTHER.test(event) || !valuesNamed(EVENT_LIST, eventCode).includes('other')) continue;
    yield {
      path: `${path}/event`,
      message: 'With the code "other", only <event> says what is happening. Name the hazard.',
    };
  }
};
