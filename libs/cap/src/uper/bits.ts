import { DecodingFault } from './faults.js';

/** Packs fields with no gaps between them, most significant bit first. */
export class BitWriter {
  private readonly octets: number[] = [];
  private freeBits = 0;

  /** Writes a whole number from 0 to 2^width - 1. The width is at most 24. */
  write(value: number, width: number): void {
    for (let left = width; left > 0;) {
      const isNewOctet = this.freeBits === 0;
      const octet = isNewOctet ? 0 : (this.octets.pop() ?? 0);
      if (isNewOctet) this.freeBits = 8;
      const taken = Math.min(left, this.freeBits);
      left -= taken;
      this.freeBits -= taken;
      this.octets.push(octet | (((value >> left) & mask(taken)) << this.freeBits));
    }
  }

  writeFlag(isSet: boolean): void {
    this.write(isSet ? 1 : 0, 1);
  }

  /** The last octet is padded with zeros. */
  toBytes(): Uint8Array {
    return Uint8Array.from(this.octets);
  }
}

/** Reads what `BitWriter` writes, and faults rather than pass the end. */
export class BitReader {
  private position = 0;

  constructor(private readonly bytes: Uint8Array) {}

  /** Of the byte that holds the next bit, from 0. */
  get offset(): number {
    return this.position >> 3;
  }

  get bitsLeft(): number {
    return this.bytes.length * 8 - this.position;
  }

  /** The width is at most 24. */
  read(width: number): number {
    this.require(width);
    let value = 0;
    for (let left = width; left > 0;) {
      const unread = 8 - (this.position & 7);
      const taken = Math.min(left, unread);
      const octet = this.bytes[this.offset] ?? 0;
      value = (value << taken) | ((octet >> (unread - taken)) & mask(taken));
      this.position += taken;
      left -= taken;
    }
    return value;
  }

  readFlag(): boolean {
    return this.read(1) === 1;
  }

  /** A count is only the sender's claim, so it is checked before anything is allocated. */
  readOctets(count: number): Uint8Array {
    this.require(count * 8);
    const octets = new Uint8Array(count);
    for (let index = 0; index < count; index++) octets[index] = this.read(8);
    return octets;
  }

  private require(width: number): void {
    if (width > this.bitsLeft) {
      throw new DecodingFault('uper-truncated', 'is cut short. Send the whole message.');
    }
  }
}

function mask(width: number): number {
  return (1 << width) - 1;
}
