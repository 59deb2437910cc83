import { DEFAULT_LANGUAGE, type Info } from './model.js';

/** The language of an `info` block. CAP takes an absent or empty one for American English. */
export function languageOf(info: Pick<Info, 'language'>): string {
  return info.language?.trim() || DEFAULT_LANGUAGE;
}
