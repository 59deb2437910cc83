import { appendChild, clearText, valueOf, type XmlElement } from '../xml/element.js';

/** Turns CAP 1.0's `name=value` into two elements. A bare value is named after its element. */
export function splitNamedValue(element: XmlElement): void {
  const text = valueOf(element);
  const equals = text.indexOf('=');
  clearText(element);
  appendChild(element, 'valueName', equals === -1 ? element.name : text.slice(0, equals));
  appendChild(element, 'value', text.slice(equals + 1));
}
