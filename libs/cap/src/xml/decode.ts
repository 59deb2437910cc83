import { MAX_DOCUMENT_BYTES } from '../limits.js';
import { atLine, quote, Report } from '../report.js';
import { decodeStrictly, type Guess, guessEncoding } from './code-pages.js';
import { lineAt } from './text.js';

/** First bytes that settle the encoding: byte-order marks, then `<` in a wide encoding. */
const SIGNATURES: [encoding: string, bytes: number[]][] = [
  ['utf-32', [0xff, 0xfe, 0, 0]],
  ['utf-32', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  ['utf-32', [0x3c, 0, 0, 0]],
  ['utf-32', [0, 0, 0, 0x3c]],
  ['utf-16le', [0x3c, 0]],
  ['utf-16be', [0, 0x3c]],
];
const DECLARATION = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']/;
const DECLARATION_LENGTH = 256;

/** The one place where input becomes text. Undefined, with an error reported, if it cannot. */
export function decodeDocument(
  input: Uint8Array | string,
  report: Report,
  lenient = false,
): string | undefined {
  if (isTooLarge(input)) {
    report.add(
      'document-too-large',
      atLine(1),
      `The document is larger than ${MAX_DOCUMENT_BYTES / 1024 / 1024} MB. Link to large resources with <uri>, or simplify the polygons.`,
    );
    return undefined;
  }
  return typeof input === 'string'
    ? checkString(input, report)
    : decodeBytes(input, report, lenient);
}

/** The text of a document, exactly as lenient reading decodes it. */
export function decodeXml(input: Uint8Array): string | undefined {
  return decodeDocument(input, new Report(), true);
}

function isTooLarge(input: Uint8Array | string): boolean {
  if (input.length > MAX_DOCUMENT_BYTES) return true;
  // One unit of a string takes at most three bytes of UTF-8.
  if (typeof input !== 'string' || input.length * 3 <= MAX_DOCUMENT_BYTES) return false;
  return new TextEncoder().encode(input).length > MAX_DOCUMENT_BYTES;
}

function checkString(text: string, report: Report): string | undefined {
  if (text.isWellFormed()) return text.startsWith('\uFEFF') ? text.slice(1) : text;
  report.add(
    'encoding-invalid',
    atLine(lineAt(text, text.search(/\p{Surrogate}/u))),
    'The text holds half of a Unicode character (a lone surrogate). Remove it or type the character again.',
  );
  return undefined;
}

function decodeBytes(bytes: Uint8Array, report: Report, lenient: boolean): string | undefined {
  const marked = SIGNATURES.find(([, start]) => start.every((byte, at) => bytes[at] === byte))?.[0];
  if (marked && !encodingNamed(marked)) return refuseEncoding(marked, report);

  const start = new TextDecoder(marked).decode(bytes.subarray(0, DECLARATION_LENGTH));
  const label = DECLARATION.exec(start)?.[1];
  const declared = label === undefined ? (marked ?? 'utf-8') : encodingNamed(label);
  if (!marked && !declared && !lenient) return refuseEncoding(label ?? '', report);
  const encoding = marked ?? correctDeclaration(declared ?? 'utf-8', bytes);

  const text = decodeStrictly(bytes, encoding);
  const guess = lenient && !areUtf16(encoding) ? guessEncoding(bytes, encoding, text) : undefined;
  if (guess) {
    reportGuess(guess, encoding, report);
    return guess.text;
  }
  const name = encoding.toUpperCase();
  if (text === undefined) {
    const damaged = new TextDecoder(encoding).decode(bytes);
    report.add(
      'encoding-invalid',
      atLine(lineAt(damaged, damaged.indexOf('\uFFFD'))),
      `This line has bytes that are not valid ${name}. Save the document as UTF-8, or name its real encoding in the XML declaration.`,
    );
  } else if (label !== undefined && declared !== encoding && !areUtf16(declared, encoding)) {
    report.add(
      'encoding-mismatch',
      atLine(1),
      `The document declares the encoding ${quote(label)}, but its bytes are ${name} and were read so. Correct the XML declaration.`,
    );
  }
  return text;
}

function reportGuess({ encoding, isCertain, line }: Guess, expected: string, report: Report): void {
  const cause =
    encoding === expected
      ? `Some bytes are not valid ${expected.toUpperCase()} and were guessed at or replaced.`
      : `The text is not ${expected.toUpperCase()}, and was read as ${encoding.toUpperCase()}.`;
  report.add(
    isCertain ? 'encoding-mismatch' : 'encoding-guessed',
    atLine(line),
    `${cause} Save the document as UTF-8, or name its real encoding in the XML declaration.`,
  );
}

/** Overrules a declaration that the bytes disprove. */
function correctDeclaration(declared: string, bytes: Uint8Array): string {
  // Real UTF-16 would have had a signature.
  if (declared === 'utf-8' || areUtf16(declared)) return 'utf-8';
  // Text in a code page is practically never valid UTF-8, though a few East Asian characters can be.
  const evidence = /^(?:gb|big5|euc|shift)/.test(declared) ? 8 : 1;
  const asUtf8 = decodeStrictly(bytes, 'utf-8');
  return asUtf8 !== undefined && bytes.length - asUtf8.length >= evidence ? 'utf-8' : declared;
}

function areUtf16(...encodings: (string | undefined)[]): boolean {
  return encodings.every((encoding) => encoding?.startsWith('utf-16'));
}

function encodingNamed(label: string): string | undefined {
  // TextDecoder takes ASCII for Windows-1252, which would be a guess at every byte beyond it.
  if (/^(us-)?ascii$/i.test(label)) return 'utf-8';
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

function refuseEncoding(label: string, report: Report): undefined {
  report.add(
    'encoding-unsupported',
    atLine(1),
    `The encoding ${quote(label)} cannot be read. Save the document as UTF-8.`,
  );
}
