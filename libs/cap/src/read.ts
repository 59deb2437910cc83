import type { Finding } from './finding.js';
import { lineOf } from './lines.js';
import type { Alert, Identity } from './model.js';
import { quote, Report, tag } from './report.js';
import { ALERT_RULES } from './rules/alert.js';
import { AREA_RULES } from './rules/area.js';
import { INFO_RULES } from './rules/info.js';
import { RESOURCE_RULES } from './rules/resource.js';
import { RuleBook } from './rules/rule.js';
import { ALERT, CAP_NAMESPACE } from './schema.js';
import { StructureReader } from './structure.js';
import { decodeDocument } from './xml/decode.js';
import { childrenNamed, valueOf, type XmlElement } from './xml/element.js';
import { parseXml } from './xml/parse.js';

export interface ReadOptions {
  /** Repair what has one meaning, with a warning for each repair. The default is strict. */
  lenient?: boolean | undefined;
  /** An IANA name or `+hh:mm`, for times that have no offset. */
  zone?: string | undefined;
}

export interface Reading {
  /** Set exactly when no finding is an error. */
  alert: Alert | undefined;
  /** Set whenever the document names itself without ambiguity, even if it is invalid. */
  identity: Identity | undefined;
  findings: Finding[];
  /** The version of the received document. `alert` is always CAP 1.2. */
  version: '1.0' | '1.1' | '1.2' | undefined;
  /** The document itself is valid CAP 1.2, so it may be forwarded byte for byte. */
  conforming: boolean;
  /** Something that affects who is told, or what they read, was dropped or guessed. */
  needsReview: boolean;
  /** The source line of a path in `alert`, or that of its nearest ancestor. */
  lineOf(path: string): number;
}

const RULES = new RuleBook([...ALERT_RULES, ...INFO_RULES, ...RESOURCE_RULES, ...AREA_RULES]);

const OLDER_VERSIONS = new Map([
  ['http://www.incident.com/cap/1.0', '1.0'],
  ['urn:oasis:names:tc:emergency:cap:1.0', '1.0'],
  ['urn:oasis:names:tc:emergency:cap:1.1', '1.1'],
]);

/** Reads and checks a CAP 1.2 document. Whatever the input, the answer is a reading. */
export function readCap(input: Uint8Array | string, _options: ReadOptions = {}): Reading {
  const report = new Report();
  const text = decodeDocument(input, report);
  const document = text === undefined ? undefined : parseXml(text, report);
  const root = document?.root;
  const alert = root && document.isComplete ? readAlert(root, report) : undefined;
  return {
    alert,
    identity: root && identityOf(root),
    findings: report.findings,
    version: alert && '1.2',
    conforming: alert !== undefined,
    needsReview: false,
    lineOf: (path) => lineOf(root, path),
  };
}

function readAlert(root: XmlElement, report: Report): Alert | undefined {
  checkRoot(root, report);
  if (report.hasError) return undefined;
  const alert = new StructureReader(RULES, report).read(root, ALERT);
  return report.hasError ? undefined : (alert as Alert);
}

function checkRoot(root: XmlElement, report: Report): void {
  const version = OLDER_VERSIONS.get(root.namespace);
  const remedy = `with xmlns="${CAP_NAMESPACE}"`;
  if (root.name !== 'alert') {
    const message = `The document is ${tag(root)}, not a CAP <alert>. Send each alert alone, without a feed or envelope around it.`;
    report.add('not-cap', root, message);
  } else if (version) {
    const message = `This is CAP ${version}, which is not supported. Send CAP 1.2, ${remedy}.`;
    report.add('version-unsupported', root, message);
  } else if (root.namespace !== CAP_NAMESPACE) {
    const found = root.namespace ? `the namespace ${quote(root.namespace)}` : 'no namespace';
    report.add('namespace-invalid', root, `<alert> has ${found}. Declare it ${remedy}.`);
  }
}

function identityOf(root: XmlElement): Identity | undefined {
  if (root.name !== 'alert') return undefined;
  const [sender, identifier, sent] = ['sender', 'identifier', 'sent'].map((name) => {
    const [only, another] = childrenNamed(root, name);
    return only && !another ? valueOf(only) : undefined;
  });
  return sender && identifier && sent ? { sender, identifier, sent } : undefined;
}
