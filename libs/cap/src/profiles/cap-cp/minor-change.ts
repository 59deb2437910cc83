import type { Alert, Info, NamedValue } from '../../model.js';
import { quote } from '../../report.js';
import { previousMessage, referencesOf } from '../chain.js';
import type { Check, ProfileOptions } from '../rule.js';
import { firstDifference, TIMES, valuesOf } from '../substance.js';
import { blocksOf, type Located } from '../walk.js';
import { compare, minorChangesBetween, type Comparison } from './comparison.js';
import { MINOR_CHANGE, pairsNamed, valuesNamed } from './names.js';

const VALUES = ['none', 'text', 'correction', 'resource', 'layer', 'other'];

const labelsOf = (info: Info): string[] => valuesNamed(MINOR_CHANGE, info.parameter);
const isMarked = (info: Info): boolean => labelsOf(info).length > 0;

function* marksOf(alert: Alert): Generator<Located<NamedValue>> {
  for (const [info, path] of blocksOf(alert)) {
    yield* pairsNamed(MINOR_CHANGE, info.parameter, `${path}/parameter`);
  }
}

function withPrevious(alert: Alert, options: ProfileOptions): Comparison {
  const previous = alert.msgType === 'Update' && previousMessage(alert, options);
  return previous ? compare(alert, previous) : { kept: [], changed: [] };
}

const movedTime = (before: Info, info: Info): string | undefined =>
  firstDifference(TIMES, valuesOf(before, TIMES), valuesOf(info, TIMES))?.name;

export const valueAllowed: Check = function* (alert) {
  for (const [{ value }, path] of marksOf(alert)) {
    if (VALUES.includes(value.toLowerCase())) continue;
    yield {
      path: `${path}/value`,
      message: `MinorChange is ${quote(value)}. Write one of ${VALUES.join(', ')}.`,
    };
  }
};

export const onlyInUpdate: Check = function* (alert) {
  if (alert.msgType === 'Update' && referencesOf(alert).length > 0) return;
  for (const [, path] of marksOf(alert)) {
    yield {
      path,
      message:
        'MinorChange belongs only in an Update with <references>, and recipients may stay silent because of it. Remove it, or send an Update.',
    };
  }
};

export const inEveryBlock: Check = function* (alert) {
  if (!alert.info.some(isMarked)) return;
  for (const [info, path] of blocksOf(alert)) {
    if (isMarked(info)) continue;
    yield {
      path: `${path}/parameter`,
      message:
        'Another block has MinorChange, so this one needs it. Use "none" if it is unchanged.',
    };
  }
};

export const otherHasNote: Check = function* (alert) {
  if (alert.note || !alert.info.some((info) => labelsOf(info).includes('other'))) return;
  yield { path: '/alert/note', message: 'MinorChange is "other". Explain the change in <note>.' };
};

export const substanceUnchanged: Check = function* (alert, options) {
  if (!alert.info.some(isMarked)) return;
  for (const { name, path } of withPrevious(alert, options).changed) {
    const change = name === 'info' ? 'A block was added or removed' : `<${name}> has changed`;
    yield {
      path,
      message: `${change} since the previous message, and recipients may not pass on a minor update. Remove MinorChange.`,
    };
  }
};

export const timesUnchanged: Check = function* (alert, options) {
  if (!alert.info.some(isMarked)) return;
  for (const { info, before, path } of withPrevious(alert, options).kept) {
    const name = movedTime(before, info);
    if (!name) continue;
    yield {
      path: `${path}/${name}`,
      message: `<${name}> has changed in a minor update. If people need to know, remove MinorChange.`,
    };
  }
};

export const valueFitsChange: Check = function* (alert, options) {
  if (!alert.info.some(isMarked)) return;
  for (const { info, before, path } of withPrevious(alert, options).kept) {
    const [mark] = pairsNamed(MINOR_CHANGE, info.parameter, `${path}/parameter`);
    const labels = labelsOf(info).map((label) => (label === 'correction' ? 'text' : label));
    if (!mark || labels.includes('other')) continue;
    const changes = minorChangesBetween(before, info);
    const fitting = changes.length > 0 ? changes : ['none'];
    if (fitting.some((label) => labels.includes(label))) continue;
    yield {
      path: `${mark[1]}/value`,
      message: `MinorChange does not describe how this block changed. Write "${fitting.join('" or "')}".`,
    };
  }
};

export const markedWhenMinor: Check = function* (alert, options) {
  if (alert.info.some(isMarked)) return;
  const { kept, changed } = withPrevious(alert, options);
  const [first] = kept;
  if (!first || changed.length > 0) return;
  if (kept.some(({ before, info }) => movedTime(before, info))) return;
  yield {
    path: `${first.path}/parameter`,
    message:
      'The hazard, area and times are as in the previous message. If people need not be alerted again, add profile:CAP-CP:0.4:MinorChange to each block.',
  };
};
