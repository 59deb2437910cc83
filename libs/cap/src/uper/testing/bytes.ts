import { BitReader, BitWriter } from '../bits.js';

export const toHex = (bytes) => Buffer.from(bytes).toString('hex');
export const fromHex = (hex) => Buffer.from(hex, 'hex');

export const toBits = (bytes) =>
  Array.from(bytes, (byte) => byte.toString(2).padStart(8, '0')).join('');
export const fromBits = (bits) =>
  Uint8Array.from(bits.match(/.{1,8}/g), (byte) => parseInt(byte.padEnd(8, '0'), 2));

/** One value alone, padded to whole octets. */
export function encodeAlone(type, text) {
  const writer = new BitWriter();
  type.encode(writer, text);
  return toHex(writer.toBytes());
}

export const decodeAlone = (type, hex) => type.decode(new BitReader(fromHex(hex)));
