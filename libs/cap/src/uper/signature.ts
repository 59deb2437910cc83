import { Report } from '../report.js';
import { SIGNATURE_NAMESPACE } from '../schema.js';
import { parseXml } from '../xml/parse.js';
import { DecodingFault } from './faults.js';
import { STRING } from './strings.js';
import type { Scalar } from './types.js';

/**
 * An entry of CAP 1.2's `elem-list`: XML signature markup, sent as a string. It goes into the
 * document unescaped, so it must be one whole element, or it could add an `info` of its own.
 */
export const SIGNATURE_MARKUP: Scalar = {
  ...STRING,
  decode(reader) {
    const markup = STRING.decode(reader);
    if (isSignatureElement(markup)) return markup;
    throw new DecodingFault(
      'uper-value-invalid',
      `is not one well-formed element in the namespace ${SIGNATURE_NAMESPACE}.`,
    );
  },
};

function isSignatureElement(markup: string): boolean {
  if (!/^<[^?!]/.test(markup)) return false;
  const report = new Report();
  const { root, isComplete } = parseXml(markup, report);
  return isComplete && !report.hasError && root?.namespace === SIGNATURE_NAMESPACE;
}
