import { createHash } from 'node:crypto';
import { parseTime, type Identity, type Reading } from '@tocsin/cap';

export interface Fingerprint {
  /** Which message this claims to be. */
  keyHash: string;
  /** What it says. */
  contentHash: string;
  readable: boolean;
}

function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

function hashKey({ sender, identifier, sent }: Identity): string {
  return sha256(JSON.stringify([sender, identifier, parseTime(sent)?.getTime() ?? sent]));
}

/**
 * A valid alert is compared by what it says, because a relay may change its layout or encoding. A
 * document too broken to name itself is its own key, within its source.
 */
export function fingerprint(
  sourceId: string,
  document: Uint8Array,
  { alert, identity }: Pick<Reading, 'alert' | 'identity'>,
): Fingerprint {
  const contentHash = sha256(alert ? JSON.stringify(alert, sortKeys) : document);
  const keyHash = identity ? hashKey(identity) : sha256(sourceId + contentHash);
  return { keyHash, contentHash, readable: alert !== undefined };
}

/** Stored hashes must not depend on the order in which the reader happens to set fields. */
function sortKeys(_: string, value: unknown): unknown {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
