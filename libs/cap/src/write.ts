import type { Alert } from './model.js';
import { quote } from './report.js';
import { ALERT, type Block, CAP_NAMESPACE, isBlock } from './schema.js';
import type { ValueType } from './value-types.js';
import { escapeText } from './xml/text.js';

/** An alert holds a value that no valid document can, such as a time that is not a time. */
export class UnwritableAlertError extends Error {
  override readonly name = 'UnwritableAlertError';

  constructor(
    readonly path: string,
    reason: string,
  ) {
    super(`${path} ${reason}`);
  }
}

/**
 * Writes a CAP 1.2 document, to be sent as UTF-8. The result always passes the OASIS schema: where
 * it could not, this throws an `UnwritableAlertError`, which it never does for what `readCap` gave.
 */
export function writeCap(alert: Alert): string {
  const content = writeFields(alert, ALERT, '/alert', '  ');
  return `<?xml version="1.0" encoding="UTF-8"?>\n<alert xmlns="${CAP_NAMESPACE}">\n${content}</alert>\n`;
}

function writeFields(model: object, block: Block, parentPath: string, indent: string): string {
  let xml = '';
  for (const { name, type, isRequired, isRepeatable } of block.fields) {
    const held = (model as Record<string, unknown>)[name];
    const values = held === undefined ? [] : isRepeatable ? (held as unknown[]) : [held];
    if (isRequired && values.length === 0) {
      throw new UnwritableAlertError(`${parentPath}/${name}`, 'is required.');
    }
    for (const [index, value] of values.entries()) {
      if (value === '' && !isRequired) continue;
      const path = `${parentPath}/${name}${isRepeatable ? `[${index + 1}]` : ''}`;
      const content = isBlock(type)
        ? `\n${writeFields(value as object, type, path, `${indent}  `)}${indent}`
        : writeValue(value as string | number, type, path);
      xml += `${indent}<${name}>${content}</${name}>\n`;
    }
  }
  return xml;
}

function writeValue(value: string | number, type: ValueType, path: string): string {
  const text = type.write(value);
  if (type.read(text) === undefined) {
    throw new UnwritableAlertError(path, `cannot be ${quote(text)}. ${type.remedy(text)}`);
  }
  return escapeText(text);
}
