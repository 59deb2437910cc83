import { words } from '../lists.js';
import { splitNamedValue } from '../repair/named-values.js';
import { fromOldReference, reportCompleted } from '../repair/references.js';
import type { RepairContext } from '../repair/repair.js';
import { UNKNOWN_MIME_TYPE } from '../repair/resources.js';
import { repairTime } from '../repair/times.js';
import { type Report, tag } from '../report.js';
import { ALERT, AREA, type Block, INFO, NAMED_VALUE, RESOURCE } from '../schema.js';
import { TIME } from '../value-types.js';
import {
  appendChild,
  childNamed,
  childrenNamed,
  childValue,
  isBlank,
  valueOf,
  type XmlElement,
} from '../xml/element.js';
import type { OlderVersion } from './schemas.js';

/** Turns the tree of an older alert into CAP 1.2. Whatever is invalid is left as it is. */
export function upgrade(alert: XmlElement, version: OlderVersion, context: RepairContext): void {
  const { report } = context;
  report.add(
    'version-upgraded',
    alert,
    `This is CAP ${version}, and was upgraded. Send CAP 1.2 if you can.`,
  );
  upgradeTimes(alert, ALERT, context);
  if (version === '1.0') {
    removePassword(alert, report);
    upgradeReferences(alert, report);
  }
  for (const info of childrenNamed(alert, 'info')) {
    upgradeTimes(info, INFO, context);
    if (version === '1.0') upgradeCodes(info, report);
    for (const resource of childrenNamed(info, 'resource')) {
      removeIfBlank(resource, 'mimeType');
      supply(resource, RESOURCE, 'mimeType', UNKNOWN_MIME_TYPE, report);
    }
    for (const area of childrenNamed(info, 'area')) {
      removeIfBlank(area, 'altitude');
      removeIfBlank(area, 'ceiling');
    }
  }
}

function upgradeTimes(parent: XmlElement, block: Block, context: RepairContext): void {
  for (const { name, type } of block.fields) {
    const time = type === TIME ? childNamed(parent, name) : undefined;
    if (!time || time.children.length > 0) continue;
    const text = TIME.read(time.text) === undefined ? repairTime(time, context) : time.text;
    // Only CAP 1.2 forbids +00:00.
    if (text !== undefined) time.text = TIME.write(text);
  }
}

function removePassword(alert: XmlElement, report: Report): void {
  const password = childNamed(alert, 'password');
  if (!password) return;
  alert.children = alert.children.filter(({ name }) => name !== 'password');
  const message = '<password> proves nothing here, and is never passed on. Remove it.';
  report.add('password-removed', password, message);
}

function upgradeReferences(alert: XmlElement, report: Report): void {
  const references = childNamed(alert, 'references');
  if (!references || references.children.length > 0) return;
  const sender = childValue(alert, 'sender');
  const entries = [...words(valueOf(references))];
  const upgraded = entries.map((entry) => fromOldReference(entry, sender) ?? entry);
  if (upgraded.every((entry, index) => entry === entries[index])) return;
  references.text = upgraded.join(' ');
  reportCompleted(references, report);
}

function upgradeCodes(info: XmlElement, report: Report): void {
  supply(info, INFO, 'category', 'Other', report);
  const certainty = childNamed(info, 'certainty');
  if (certainty?.text === 'Very Likely') certainty.text = 'Likely';
  upgradeNamedValues(info, INFO);
  for (const area of childrenNamed(info, 'area')) upgradeNamedValues(area, AREA);
}

function upgradeNamedValues(parent: XmlElement, block: Block): void {
  const isNamedValue = ({ name }: XmlElement): boolean =>
    block.fieldNamed.get(name)?.type === NAMED_VALUE;
  parent.children = parent.children.filter((child) => !isNamedValue(child) || !isBlank(child));
  for (const child of parent.children) {
    if (isNamedValue(child) && child.children.length === 0) splitNamedValue(child);
  }
}

function removeIfBlank(parent: XmlElement, name: string): void {
  parent.children = parent.children.filter((child) => child.name !== name || !isBlank(child));
}

/** Adds, in its proper place, an element that the older version could do without. */
function supply(
  parent: XmlElement,
  block: Block,
  name: string,
  text: string,
  report: Report,
): void {
  if (parent.children.some((child) => child.name.toLowerCase() === name.toLowerCase())) return;
  const orderOf = (other: string): number => block.fieldNamed.get(other)?.order ?? 0;
  const place = parent.children.findIndex((child) => orderOf(child.name) > orderOf(name));
  const child = appendChild(parent, name, text);
  if (place !== -1) parent.children = parent.children.slice(0, -1).toSpliced(place, 0, child);
  report.add('value-supplied', child, `CAP 1.2 requires ${tag(child)}, so "${text}" was supplied.`);
}
