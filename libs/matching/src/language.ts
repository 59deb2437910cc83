import { basicFilter } from 'bcp-47-match';

/**
 * The offered tag that best serves the first wanted language it can, or else the first on offer.
 * All tags are in lower case.
 */
export function bestLanguage(
  offered: string[],
  wanted: readonly (string | undefined)[],
): string | undefined {
  for (const range of wanted.flatMap(widenings)) {
    const found = offered.includes(range) ? range : basicFilter(offered, range)[0];
    if (found) return found;
  }
  return offered[0];
}

/** `zh-hant-tw`, then `zh-hant`, then `zh`. */
function widenings(tag: string | undefined): string[] {
  const subtags = tag?.split('-') ?? [];
  return subtags.map((_, dropped) => subtags.slice(0, subtags.length - dropped).join('-'));
}
