import { isWellQuoted, parseQuotedList } from '../lists.js';
import { tag } from '../report.js';
import type { Field } from '../schema.js';
import { DECIMAL, LANGUAGE, TIME, type ValueType } from '../value-types.js';
import { childNamed, valueOf, type XmlElement } from '../xml/element.js';
import { asName, repairReferences } from './references.js';
import { leaveOut, readAs, type Repair, type RepairContext } from './repair.js';
import { repairDerefUri, repairDigest, repairLink, repairMimeType } from './resources.js';
import { repairCircle, repairPolygon } from './shapes.js';
import { repairTime } from './times.js';

/** What stands in for a code that cannot be read. Status, msgType and scope have no stand-in. */
export const STAND_INS: Readonly<Record<string, string>> = {
  category: 'Other',
  urgency: 'Unknown',
  severity: 'Unknown',
  certainty: 'Unknown',
};

const repairName: Repair = (element, { report }) => {
  const name = asName(element.text);
  return name === valueOf(element) ? element.text : readAs(element, name, report);
};

const repairQuotes: Repair = (element, { report }) => {
  if (isWellQuoted(valueOf(element))) return element.text;
  const entries = parseQuotedList(element.text)
    .filter((entry) => /[^,;]/.test(entry))
    .map((entry) => (/\s/.test(entry) ? `"${entry}"` : entry));
  const code = element.name === 'addresses' ? 'value-guessed' : 'value-corrected';
  return readAs(element, entries.join(' '), report, code);
};

const repairLanguage: Repair = (element, { report }) => {
  if (LANGUAGE.read(element.text) !== undefined) return element.text;
  const language = element.text.trim().replaceAll('_', '-');
  return LANGUAGE.read(language) === undefined
    ? leaveOut(element, LANGUAGE.remedy(language), report, 'content-dropped')
    : readAs(element, language, report);
};

const repairAnyTime: Repair = (element, context) => {
  if (TIME.read(element.text) !== undefined) return element.text;
  const time = repairTime(element, context);
  if (time !== undefined || element.name === 'sent') return time ?? element.text;
  return leaveOut(element, TIME.remedy(element.text), context.report, 'content-dropped');
};

const repairCeiling: Repair = (element, { report }) => {
  if (DECIMAL.read(element.text) === undefined)
    return leaveOut(element, DECIMAL.remedy(element.text), report);
  if (element.parent && childNamed(element.parent, 'altitude')) return element.text;
  report.add(
    'value-dropped',
    element,
    '<ceiling> has no lower limit, and was left out. Add <altitude>.',
  );
  return undefined;
};

const REPAIRS: Readonly<Record<string, Repair>> = {
  identifier: repairName,
  sender: repairName,
  sent: repairAnyTime,
  addresses: repairQuotes,
  references: repairReferences,
  incidents: repairQuotes,
  language: repairLanguage,
  effective: repairAnyTime,
  onset: repairAnyTime,
  expires: repairAnyTime,
  web: repairLink,
  mimeType: repairMimeType,
  uri: repairLink,
  derefUri: repairDerefUri,
  digest: repairDigest,
  polygon: repairPolygon,
  circle: repairCircle,
  ceiling: repairCeiling,
};

/** The text that an element should have, or undefined to leave the element out. */
export function repairValue(
  element: XmlElement,
  field: Field,
  type: ValueType,
  context: RepairContext,
): string | undefined {
  const { text } = element;
  if (element.isRefused) return text;
  if (valueOf(element) === '' && !field.isRequired) {
    if (type.read(text) !== undefined) return text;
    context.report.add(
      'element-dropped',
      element,
      `${tag(element)} is empty, and was left out. Remove it.`,
    );
    return undefined;
  }
  const repair = REPAIRS[field.name];
  if (repair) return repair(element, context);
  if (type.read(text) !== undefined) return text;
  if (type.values) return repairCode(element, field, type, context);
  return leaveOut(element, type.remedy(text), context.report);
}

function repairCode(
  element: XmlElement,
  field: Field,
  type: ValueType,
  { report }: RepairContext,
): string | undefined {
  const written = element.text.replace(/[\s_-]+/g, '').toLowerCase();
  // The standard itself says that CAP 1.0's "Very Likely" is to be taken as "Likely".
  const word = written === 'verylikely' ? 'likely' : written;
  const meant = type.values?.find((value) => value.toLowerCase() === word);
  if (meant) return readAs(element, meant, report);
  const standIn = STAND_INS[field.name];
  if (standIn) return readAs(element, standIn, report, 'value-guessed');
  if (field.isRequired) return element.text;
  return leaveOut(element, type.remedy(element.text), report, 'content-dropped');
}
