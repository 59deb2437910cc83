import { countMatches, lineAt } from './text.js';

export interface Guess {
  text: string;
  encoding: string;
  /** The alert's languages and its letters leave no other reading. */
  isCertain: boolean;
  /** Where the first doubtful character is. */
  line: number;
}

const WESTERN = 'windows-1252';
const WESTERN_LANGUAGE =
  /^(?:af|ca|da|de|en|es|eu|fi|fo|fr|ga|gl|id|is|it|ms|nb|nl|nn|no|pt|sv|sw)\b/;

/** The code pages in which each language was commonly saved, the likeliest first. */
const CODE_PAGES: [language: RegExp, encodings: string[]][] = [
  [/^(?:bs|cs|hr|hu|pl|ro|sk|sl|sq|sr-latn)\b/, ['windows-1250', 'iso-8859-2']],
  [/^(?:be|bg|kk|ky|mk|mn|ru|sr|uk)\b/, ['windows-1251', 'koi8-u', 'iso-8859-5', 'ibm866']],
  [/^el\b/, ['windows-1253', 'iso-8859-7']],
  [/^(?:az|tr)\b/, ['windows-1254']],
  [/^he\b/, ['windows-1255']],
  [/^(?:ar|fa|ur)\b/, ['windows-1256', 'iso-8859-6']],
  [/^(?:et|lt|lv)\b/, ['windows-1257']],
  [/^vi\b/, ['windows-1258']],
  [/^th\b/, ['windows-874']],
  [/^ja\b/, ['euc-jp', 'shift_jis']],
  [/^ko\b/, ['euc-kr']],
  [/^zh[-_](?:tw|hk|mo|hant)\b/, ['big5', 'gb18030']],
  [/^zh\b/, ['gb18030', 'big5']],
];

/** What a wrong code page leaves behind, and real writing seldom has. */
const ODDITY = new RegExp(
  [
    '[\\x80-\\x9F\\p{Co}\\u2500-\\u259F]', // controls, private use and box drawing
    '[À-ÖØ-öø-ÿ]{4}', // a run of accented letters
    '(?<=\\p{L})[¡-¬®-³¶¸-¿×÷](?=\\p{Ll})', // a sign inside a word
    '(?<=\\p{Ll})(?=\\P{ASCII})\\p{Lu}', // a capital inside a word
    '[ÂÃ][\\xA0-\\xBF]', // UTF-8 taken for a code page
    '(?<=[a-z])[\\p{sc=Cyrillic}\\p{sc=Greek}]', // two alphabets in a word
  ].join('|'),
  'gu',
);

/** With more than one oddity in this many characters beyond ASCII, a text is taken for garbled. */
const CHARACTERS_PER_ODDITY = 10;
const MAX_CANDIDATES = 6;
const SAMPLE_LENGTH = 200_000;

export function decodeStrictly(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/**
 * A better reading of bytes that the `expected` encoding refused, or turned into a garbled `text`.
 * Undefined if there is none.
 */
export function guessEncoding(
  bytes: Uint8Array,
  expected: string,
  text: string | undefined,
): Guess | undefined {
  // Western is what software declares by default. Any other code page was named on purpose.
  if (text !== undefined && (expected !== WESTERN || !isGarbled(sampleOf(text)))) return undefined;

  const asUtf8 = new TextDecoder().decode(bytes);
  const line = lineAt(asUtf8, asUtf8.indexOf('\uFFFD'));
  const languages = languagesIn(asUtf8);
  const hinted = languages.flatMap((tag) => CODE_PAGES.find(([form]) => form.test(tag))?.[1] ?? []);
  // Other alphabets form some valid UTF-8 by chance, so more of it is needed to rule them out.
  if (expected === 'utf-8' && damagedShare(sampleOf(asUtf8)) <= (hinted.length > 0 ? 0.2 : 0.5)) {
    const mended = hinted.length > 0 ? asUtf8 : withStrayBytes(bytes);
    return { text: mended, encoding: expected, isCertain: false, line };
  }

  const isWestern = languages.length > 0 && languages.every((tag) => WESTERN_LANGUAGE.test(tag));
  let best: Guess | undefined;
  let fewest = Infinity;
  for (const encoding of new Set([...hinted.slice(0, MAX_CANDIDATES), WESTERN])) {
    const candidate = decodeStrictly(bytes, encoding);
    if (candidate === undefined || isGarbled(sampleOf(candidate))) continue;
    const oddities = countMatches(sampleOf(candidate), ODDITY);
    if (oddities >= fewest) continue;
    fewest = oddities;
    best = { text: candidate, encoding, isCertain: isWestern && oddities === 0, line };
  }
  return best;
}

function isGarbled(text: string): boolean {
  return countMatches(text, ODDITY) * CHARACTERS_PER_ODDITY > countMatches(text, /\P{ASCII}/gu);
}

/** UTF-8 has a few damaged characters when a field was cut in the middle of one. */
function damagedShare(text: string): number {
  return countMatches(text, /\uFFFD/g) / countMatches(text, /\P{ASCII}/gu);
}

function languagesIn(text: string): string[] {
  const tags = new Set<string>();
  for (const [, tag = ''] of text.matchAll(/[<:]language>\s{0,80}([a-z][\w-]{1,15})/gi)) {
    tags.add(tag.toLowerCase());
  }
  return [...tags];
}

/** Reads each byte that stands alone amid ASCII as Windows-1252, as when text was pasted in. */
function withStrayBytes(bytes: Uint8Array): string {
  const [utf8, western] = [new TextDecoder(), new TextDecoder(WESTERN)];
  const isAscii = (at: number): boolean => (bytes[at] ?? 0) < 0x80;
  let text = '';
  let start = 0;
  for (let at = 0; at < bytes.length; at++) {
    if (isAscii(at) || !isAscii(at - 1) || !isAscii(at + 1)) continue;
    // These two are likelier to be the first half of an accented letter.
    if (bytes[at] === 0xc2 || bytes[at] === 0xc3) continue;
    text += utf8.decode(bytes.subarray(start, at)) + western.decode(bytes.subarray(at, at + 1));
    start = at + 1;
  }
  return text + utf8.decode(bytes.subarray(start));
}

/** Enough of a text to judge its encoding by, from just before it first leaves ASCII. */
function sampleOf(text: string): string {
  const start = Math.max(0, text.search(/\P{ASCII}/u) - 1);
  return text.slice(start, start + SAMPLE_LENGTH);
}
