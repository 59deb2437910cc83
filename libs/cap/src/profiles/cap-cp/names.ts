import type { Alert, NamedValue } from '../../model.js';
import type { ProfileOptions } from '../rule.js';
import { located, type Located } from '../walk.js';

// CAP-CP's names follow RFC 2141, so letter case never matters.
const PROFILE = /^profile:CAP-CP:(\d[\w.]*)$/i;
export const EVENT_LIST = /^profile:CAP-CP:Event:\d[\w.]*$/i;
export const LOCATION_LIST = /^profile:CAP-CP:Location:\d[\w.]*$/i;
export const MINOR_CHANGE = /^profile:CAP-CP:\d[\w.]*:MinorChange$/i;
export const AUTO_TRANSLATED = /^profile:CAP-CP:\d[\w.]*:AutoTranslated$/i;

export function versionsClaimedBy(alert: Alert): string[] {
  return alert.code.flatMap((code) => PROFILE.exec(code.trim())?.[1] ?? []);
}

/** The values under a name, in lower case. */
export function valuesNamed(name: RegExp, pairs: readonly NamedValue[]): string[] {
  return pairs.filter((pair) => name.test(pair.valueName)).map(({ value }) => value.toLowerCase());
}

export function* pairsNamed(
  name: RegExp,
  pairs: readonly NamedValue[],
  path: string,
): Generator<Located<NamedValue>> {
  for (const entry of located(pairs, path)) if (name.test(entry[0].valueName)) yield entry;
}

/** The loaded lists of one kind, with their names and codes in lower case. */
export function listsNamed(
  name: RegExp,
  { codeLists = {} }: ProfileOptions,
): Map<string, ReadonlySet<string>> {
  return new Map(
    Object.entries(codeLists)
      .filter(([valueName]) => name.test(valueName))
      .map(([valueName, codes]) => [
        valueName.toLowerCase(),
        new Set(codes.map((code) => code.toLowerCase())),
      ]),
  );
}
