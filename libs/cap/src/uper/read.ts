import { readCap, type Reading, type ReadOptions } from '../read.js';
import { uperToXml } from './decode.js';
import type { UperVersion } from './modules.js';

/**
 * Reads and checks an alert in unaligned PER. Whatever the input, the answer is a reading. It is
 * never `conforming`, because these bytes must not be forwarded where XML is expected.
 */
export function readUper(
  bytes: Uint8Array,
  { version, ...options }: ReadOptions & { version?: UperVersion | undefined } = {},
): Reading {
  const decoding = uperToXml(bytes, version);
  if ('xml' in decoding) return { ...readCap(decoding.xml, options), conforming: false };
  return {
    alert: undefined,
    identity: undefined,
    findings: decoding.findings,
    version: undefined,
    conforming: false,
    needsReview: false,
    lineOf: () => 1,
  };
}
