import type { Finding } from '../finding.js';
import { Report } from '../report.js';
import { decodeDocument } from '../xml/decode.js';
import type { Entry } from './container.js';

export interface Decoded {
  text: string;
  findings: Finding[];
}

/** Decodes as lenient reading does, except that bad bytes spoil only the place where they are. */
export function decodeContainer(input: Uint8Array | string): Decoded {
  const report = new Report();
  const text = decodeDocument(input, report, true) ?? decodeRoughly(input);
  return { text, findings: report.findings.map((finding) => ({ ...finding, level: 'warning' })) };
}

/** Marks the alerts that a guess at the encoding may have changed: their text no longer shows it. */
export function* markGuesses(entries: Iterable<Entry>, { findings }: Decoded): Generator<Entry> {
  const isGuess = findings.some(({ code }) => code !== 'encoding-mismatch');
  for (const entry of entries) {
    const needsReview = isGuess && 'document' in entry && /\P{ASCII}/u.test(entry.document);
    yield needsReview ? { ...entry, needsReview } : entry;
  }
}

/** Gives the markup of any encoding, with U+FFFD for whatever is not Unicode. */
export function decodeRoughly(input: Uint8Array | string): string {
  if (typeof input === 'string') return input.toWellFormed();
  const [first, second] = input;
  let encoding = 'utf-8';
  if (first === 0xff || second === 0) encoding = 'utf-16le';
  if (first === 0xfe || first === 0) encoding = 'utf-16be';
  return new TextDecoder(encoding).decode(input);
}
