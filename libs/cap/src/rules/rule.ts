import type { Report } from '../report.js';
import type { XmlElement } from '../xml/element.js';

/** One demand of the standard that its schema cannot express. */
export interface Rule {
  name: string;
  /** The elements that it looks at. */
  on: readonly string[];
  /** The element's children may be missing or invalid, which the schema reports. */
  check(element: XmlElement, report: Report): void;
}

/** A list of rules, indexed by element. */
export class RuleBook {
  private readonly byElement = new Map<string, Rule[]>();

  constructor(rules: readonly Rule[]) {
    for (const rule of rules) {
      for (const name of rule.on) {
        this.byElement.set(name, [...(this.byElement.get(name) ?? []), rule]);
      }
    }
  }

  apply(element: XmlElement, report: Report): void {
    const rules = this.byElement.get(element.name);
    if (rules) for (const rule of rules) rule.check(element, report);
  }
}
