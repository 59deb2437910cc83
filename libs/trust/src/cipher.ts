import { type CipherGCMTypes, createDecipheriv } from 'node:crypto';
import { attempt } from './attempt.js';

export const XENC = 'http://www.w3.org/2001/04/xmlenc#';
export const XENC_11 = 'http://www.w3.org/2009/xmlenc11#';

const GCM_IV_BYTES = 12;
const GCM_TAG_BYTES = 16;

export interface Cipher {
  keyBytes: number;
  /** Nothing if the key or the data is wrong. */
  decrypt(key: Buffer, data: Buffer): Buffer | undefined;
}

export const CIPHERS = new Map<string, Cipher>([
  [`${XENC_11}aes128-gcm`, gcm('aes-128-gcm', 16)],
  [`${XENC_11}aes192-gcm`, gcm('aes-192-gcm', 24)],
  [`${XENC_11}aes256-gcm`, gcm('aes-256-gcm', 32)],
  [`${XENC}aes128-cbc`, cbc('aes-128-cbc', 16, 16)],
  [`${XENC}aes192-cbc`, cbc('aes-192-cbc', 24, 16)],
  [`${XENC}aes256-cbc`, cbc('aes-256-cbc', 32, 16)],
  [`${XENC}tripledes-cbc`, cbc('des-ede3-cbc', 24, 8)],
]);

function gcm(name: CipherGCMTypes, keyBytes: number): Cipher {
  const decrypt: Cipher['decrypt'] = (key, data) =>
    attempt(() => {
      const iv = data.subarray(0, GCM_IV_BYTES);
      const decipher = createDecipheriv(name, key, iv, { authTagLength: GCM_TAG_BYTES });
      decipher.setAuthTag(data.subarray(-GCM_TAG_BYTES));
      const content = data.subarray(GCM_IV_BYTES, -GCM_TAG_BYTES);
      return Buffer.concat([decipher.update(content), decipher.final()]);
    });
  return { keyBytes, decrypt };
}

function cbc(name: string, keyBytes: number, blockBytes: number): Cipher {
  const decrypt: Cipher['decrypt'] = (key, data) =>
    attempt(() => {
      // XML Encryption fixes only the last byte of the padding, so OpenSSL's check is too strict.
      const decipher = createDecipheriv(name, key, data.subarray(0, blockBytes));
      decipher.setAutoPadding(false);
      const padded = Buffer.concat([decipher.update(data.subarray(blockBytes)), decipher.final()]);
      const padding = padded.at(-1) ?? 0;
      return padding >= 1 && padding <= blockBytes ? padded.subarray(0, -padding) : undefined;
    });
  return { keyBytes, decrypt };
}
