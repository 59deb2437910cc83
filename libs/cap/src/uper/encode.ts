import type { Alert } from '../model.js';
import { quote } from '../report.js';
import { UnwritableAlertError } from '../write.js';
import { BitWriter } from './bits.js';
import { EncodingFault } from './faults.js';
import { writeCounted } from './lengths.js';
import { MODULES, type UperVersion } from './modules.js';
import { type Component, isList, isSequence, type Scalar, type Sequence } from './types.js';

/**
 * Encodes an alert in ASN.1 unaligned PER. Throws an `UnwritableAlertError` for a value that the
 * module cannot hold, such as the response type AllClear in CAP 1.1.
 */
export function encodeUper(alert: Alert, version: UperVersion = '1.2'): Uint8Array {
  const writer = new BitWriter();
  writeSequence(writer, alert, MODULES[version], '/alert');
  return writer.toBytes();
}

function writeSequence(writer: BitWriter, model: object, type: Sequence, path: string): void {
  const fields = type.components.map((component) => ({
    component,
    values: valuesOf(model, component),
  }));
  for (const { component, values } of fields) {
    if (component.occurrence === 'optional') writer.writeFlag(values.length > 0);
  }
  for (const { component, values } of fields) {
    writeComponent(writer, values, component, `${path}/${component.name}`);
  }
}

/** As in XML, an empty text is left out wherever it may be. */
function valuesOf(model: object, component: Component): unknown[] {
  const held = (model as Record<string, unknown>)[component.name];
  if (component.fallback && (held === undefined || held === '')) return [component.fallback];
  if (held === undefined) return [];
  const values = isList(component) ? (held as unknown[]) : [held];
  return isRequired(component) ? values : values.filter((value) => value !== '');
}

function isRequired({ occurrence }: Component): boolean {
  return occurrence === 'required' || occurrence === 'one or more';
}

function writeComponent(
  writer: BitWriter,
  values: unknown[],
  component: Component,
  path: string,
): void {
  if (values.length === 0 && isRequired(component)) {
    throw new UnwritableAlertError(path, 'is required.');
  }
  const { type } = component;
  const write = (value: unknown, valuePath: string): void => {
    if (isSequence(type)) writeSequence(writer, value as object, type, valuePath);
    else writeScalar(writer, value as string | number, type, valuePath);
  };
  if (isList(component)) {
    writeCounted(writer, values, (value, index) => {
      write(value, `${path}[${index + 1}]`);
    });
  } else if (values.length > 0) {
    write(values[0], path);
  }
}

function writeScalar(writer: BitWriter, value: string | number, type: Scalar, path: string): void {
  const text = type.xml.write(value);
  if (type.xml.read(text) === undefined) {
    throw new UnwritableAlertError(path, `cannot be ${quote(text)}. ${type.xml.remedy(text)}`);
  }
  try {
    type.encode(writer, text);
  } catch (error) {
    throw error instanceof EncodingFault ? new UnwritableAlertError(path, error.message) : error;
  }
}
