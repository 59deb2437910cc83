import {
  type Container,
  type Finding,
  MAX_DOCUMENT_BYTES,
  openContainer,
  readCap,
  type Reading,
  readJson,
  type ReadOptions,
  readUper,
  type UperVersion,
} from '@tocsin/cap';
import { counted, documentFinding } from './findings.js';

export const INPUT_FORMATS = ['xml', 'json', 'uper'] as const;

export interface InputOptions extends ReadOptions {
  from: (typeof INPUT_FORMATS)[number];
  uperVersion?: UperVersion;
}

/** One alert of a file. */
export interface Item {
  reading: Reading;
  /** Its own XML, if it came as XML. */
  xml?: Uint8Array | string;
  /** Turns a finding about the alert into one about the file. */
  locate: (finding: Finding) => Finding;
}

export interface Contents {
  /** Whether the file is of a kind that holds any number of alerts. */
  isList: boolean;
  items: Item[];
  /** Those that belong to no one alert. */
  findings: Finding[];
}

/** A container that breaks the rules of XML can still be opened, but it is not valid. */
const STRICTLY_ERRORS = [
  'container-malformed',
  'encoding-invalid',
  'encoding-unsupported',
  'encoding-mismatch',
  'encoding-guessed',
  'alerts-wrapped',
];

export function contentsOf(bytes: Uint8Array, options: InputOptions): Contents {
  const { from, lenient, zone, uperVersion } = options;
  if (from === 'uper') return single(readUper(bytes, { lenient, zone, version: uperVersion }));
  if (from === 'json') return jsonContents(bytes, { lenient, zone });
  const container = openContainer(bytes);
  if (container) return containerContents(container, { lenient, zone });
  return single(readCap(bytes, { lenient, zone }), bytes);
}

function single(reading: Reading, xml?: Uint8Array): Contents {
  return { isList: false, items: [{ reading, xml, locate: (finding) => finding }], findings: [] };
}

function refused(code: string, message: string, line?: number): Contents {
  return { isList: false, items: [], findings: [documentFinding('error', code, message, line)] };
}

function locator(index: number, firstLine = 1): Item['locate'] {
  return (finding) => ({
    ...finding,
    line: firstLine + finding.line - 1,
    message: `Alert ${index + 1}: ${finding.message}`,
  });
}

function containerContents({ kind, entries, ...rest }: Container, options: ReadOptions): Contents {
  const items: Item[] = [];
  const findings = [...rest.findings];
  let links = 0;
  for (const entry of entries) {
    if ('document' in entry) {
      const locate = locator(items.length, entry.line);
      items.push({ reading: readCap(entry.document, options), xml: entry.document, locate });
    } else if ('problem' in entry) {
      findings.push(documentFinding('error', 'entry-unreadable', entry.problem, entry.line));
    } else {
      links++;
    }
  }

  if (kind === 'wrapper') {
    const message =
      'A wrapper around alerts is not CAP, and only lenient reading takes it. Send each alert alone, or use Atom, RSS or EDXL-DE.';
    findings.push(documentFinding('warning', 'alerts-wrapped', message));
  }
  if (links > 0) {
    const message = `The feed has ${counted(links, 'link', 'links')} to alerts, and links are not followed. Download each alert and name its file.`;
    findings.push(
      documentFinding(items.length > 0 ? 'warning' : 'error', 'alerts-linked', message),
    );
  } else if (entries.length === 0 && !findings.some(({ level }) => level === 'error')) {
    findings.push(documentFinding('error', 'alerts-absent', 'The document holds no alert.'));
  }

  const judge = (finding: Finding): Finding =>
    !options.lenient && STRICTLY_ERRORS.includes(finding.code)
      ? { ...finding, level: 'error' }
      : finding;
  return { isList: true, items, findings: findings.map(judge) };
}

function jsonContents(bytes: Uint8Array, options: ReadOptions): Contents {
  if (bytes.length > MAX_DOCUMENT_BYTES) {
    const message = `The document is larger than ${MAX_DOCUMENT_BYTES / 1024 / 1024} MB. Split it.`;
    return refused('document-too-large', message);
  }
  const text = decodeJson(bytes);
  if (text === undefined) {
    return refused('encoding-invalid', 'The document is not valid Unicode. Save it as UTF-8.');
  }
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const line = Number(/\(line (\d+)/.exec(message)?.[1] ?? 1);
    return refused('json-malformed', `The document is not JSON: ${message}.`, line);
  }
  if (!Array.isArray(value)) return single(readJson(value, options));
  if (value.length === 0) return refused('alerts-absent', 'The document holds no alert.');
  const items = value.map((each, index) => ({
    reading: readJson(each, options),
    locate: locator(index),
  }));
  return { isList: true, items, findings: [] };
}

/** JSON cannot declare a code page, so it is UTF-8 unless a byte-order mark says otherwise. */
function decodeJson(bytes: Uint8Array): string | undefined {
  const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}
