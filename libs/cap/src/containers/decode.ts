import type { Finding } from '../finding.js';
import { Report } from '../report.js';
import { decodeDocument, decodeXml } from '../xml/decode.js';

export const REPLACEMENT_CHARACTER = '\uFFFD';

export interface Decoded {
  text: string;
  /** Whether each U+FFFD may stand for bytes that could not be read. */
  isDamaged: boolean;
  findings: Finding[];
}

/** Decodes as for an alert, except that bad bytes spoil only the place where they are. */
export function decodeContainer(input: Uint8Array | string): Decoded {
  const report = new Report();
  const text = decodeDocument(input, report);
  if (text !== undefined) return { text, isDamaged: false, findings: report.findings };
  const findings = report.findings.map((finding): Finding => ({ ...finding, level: 'warning' }));
  const rough = decodeRoughly(input);
  const guessed =
    typeof input === 'string' || isMostlyUnicode(rough) ? undefined : decodeXml(input);
  return { text: guessed ?? rough, isDamaged: guessed === undefined, findings };
}

/** Reading such a text in a legacy code page, for the sake of a few bytes, would garble the rest. */
function isMostlyUnicode(rough: string): boolean {
  let balance = 0;
  for (const [character] of rough.matchAll(/[\u0080-\uFFFF]/g)) {
    balance += character === REPLACEMENT_CHARACTER ? -1 : 1;
  }
  return balance >= 0;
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
