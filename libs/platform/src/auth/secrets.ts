import { createHash, randomBytes } from 'node:crypto';

export const SESSION_TOKEN_PREFIX = 'tcs_';
export const API_KEY_PREFIX = 'tck_';

export function newSecret(prefix: string): string {
  return prefix + randomBytes(32).toString('base64url');
}

/** A secret of 256 random bits cannot be guessed, so unlike a password it needs no slow hash. */
export function hashSecret(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}
