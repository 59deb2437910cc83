import { type Report, tag } from '../report.js';
import { RuleBook } from '../rules/rule.js';
import { ALERT, type Block, isBlock, SIGNATURE_NAMESPACE } from '../schema.js';
import { StructureReader } from '../structure.js';
import type { ValueType } from '../value-types.js';
import type { XmlElement } from '../xml/element.js';
import { OLDER_SCHEMAS, type OlderVersion } from './schemas.js';

/** The data dictionary is applied after the upgrade. */
const NO_RULES = new RuleBook([]);

export function checkOlderSchema(root: XmlElement, version: OlderVersion, report: Report): void {
  new StructureReader(NO_RULES, report).read(root, OLDER_SCHEMAS[version]);
}

/** Warns of what the document's own version forbids, but CAP 1.2 allows and so keeps. */
export function noteLaterFeatures(root: XmlElement, version: OlderVersion, report: Report): void {
  const note = (element: XmlElement): void => {
    const message = `CAP ${version} does not allow this ${tag(element)}, which was read as in CAP 1.2. Send the alert as CAP 1.2.`;
    report.add('version-exceeded', element, message);
  };
  const visit = (parent: XmlElement, older: Block, current: Block): void => {
    const counts = new Map<string, number>();
    for (const child of parent.children) {
      if (current.isSignable && child.namespace === SIGNATURE_NAMESPACE) note(child);
      const field = child.namespace === parent.namespace && current.fieldNamed.get(child.name);
      if (!field) continue;
      counts.set(child.name, (counts.get(child.name) ?? 0) + 1);
      if (field.isRepeatable) child.position = counts.get(child.name);
      const was = older.fieldNamed.get(child.name)?.type;
      if (was && isBlock(was) && isBlock(field.type)) visit(child, was, field.type);
      else if (fits(child, field.type) && !(was && fits(child, was))) note(child);
    }
  };
  visit(root, OLDER_SCHEMAS[version], ALERT);
}

function fits({ children, text }: XmlElement, type: ValueType | Block): boolean {
  return isBlock(type)
    ? children.length > 0
    : children.length === 0 && type.read(text) !== undefined;
}
