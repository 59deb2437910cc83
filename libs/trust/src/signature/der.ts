/** Just enough DER to hand Node a DSA key, which it takes in no other form. */

export function tagged(tag: number, ...parts: Buffer[]): Buffer {
  const content = Buffer.concat(parts);
  const length: number[] = [];
  for (let rest = content.length; rest > 0; rest >>>= 8) length.unshift(rest & 0xff);
  const header = content.length < 0x80 ? [content.length] : [0x80 | length.length, ...length];
  return Buffer.concat([Buffer.of(tag, ...header), content]);
}

export const sequence = (...parts: Buffer[]): Buffer => tagged(0x30, ...parts);

export const bitString = (content: Buffer): Buffer => tagged(0x03, Buffer.of(0), content);

export const objectIdentifier = (hex: string): Buffer => tagged(0x06, Buffer.from(hex, 'hex'));

export function unsignedInteger(bytes: Buffer): Buffer {
  const digits = bytes.subarray(bytes.findIndex((byte) => byte !== 0));
  return (digits[0] ?? 0) < 0x80 ? tagged(0x02, digits) : tagged(0x02, Buffer.of(0), digits);
}
