import type { FindingCode } from '../codes.js';
import { quote, type Report, tag } from '../report.js';
import { valueOf, type XmlElement } from '../xml/element.js';
import type { Zone } from '../zone.js';

export interface RepairContext {
  report: Report;
  /** For times that have no offset. */
  zone: Zone | undefined;
  /** The sender and the type of the message, as written. */
  sender: string;
  msgType: string;
  /** A shape of each order of coordinates that the alert has been found to use. */
  shapes: { swapped?: XmlElement; unswapped?: XmlElement };
}

/**
 * Gives the text that an element should have, or undefined to leave the element out, and reports
 * any change. What it cannot mend it gives back as it is, for the strict reader to refuse.
 */
export type Repair = (element: XmlElement, context: RepairContext) => string | undefined;

export function readAs(
  element: XmlElement,
  text: string,
  report: Report,
  code: FindingCode = 'value-corrected',
): string {
  const remedy = code === 'value-corrected' ? 'Write it so.' : 'Check that this is what was meant.';
  report.add(
    code,
    element,
    `${tag(element)} is ${quote(element.text)}, and was read as ${quote(text)}. ${remedy}`,
  );
  return text;
}

export function leaveOut(
  element: XmlElement,
  remedy: string,
  report: Report,
  code: FindingCode = 'value-dropped',
): undefined {
  report.add(
    code,
    element,
    `${tag(element)} cannot be ${quote(valueOf(element))}, and was left out. ${remedy}`,
  );
}
