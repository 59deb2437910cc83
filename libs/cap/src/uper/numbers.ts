import { INTEGER, oneOf } from '../value-types.js';
import type { BitReader, BitWriter } from './bits.js';
import { DecodingFault, EncodingFault } from './faults.js';
import { readOctetString, writeOctetString } from './lengths.js';
import type { Scalar } from './types.js';

/** Far above any size or year. Printing an integer costs more than its length, so it has a limit. */
const MAX_INTEGER_OCTETS = 16;

/** Sends a number in a known range as its distance from the least, in the fewest bits that fit. */
export class Range {
  private readonly width: number;

  constructor(
    private readonly name: string,
    private readonly least: number,
    private readonly most: number,
  ) {
    this.width = 32 - Math.clz32(most - least);
  }

  has(value: number): boolean {
    return value >= this.least && value <= this.most;
  }

  write(writer: BitWriter, value: number): void {
    writer.write(value - this.least, this.width);
  }

  read(reader: BitReader): number {
    const value = reader.read(this.width) + this.least;
    if (this.has(value)) return value;
    throw new DecodingFault(
      'uper-value-invalid',
      `has the ${this.name} ${value}, which is not from ${this.least} to ${this.most}.`,
    );
  }
}

/** A value is sent as its index, so `words` must be in the module's order. */
export function enumerated<Word extends string>(...words: Word[]): Scalar {
  const indexes = new Range('enumeration index', 0, words.length - 1);
  return {
    xml: oneOf(words),
    encode(writer, text) {
      indexes.write(writer, words.indexOf(text as Word));
    },
    decode: (reader) => String(words[indexes.read(reader)]),
  };
}

/** An INTEGER with no bounds: a length, then two's complement in the fewest octets. */
export const UNBOUNDED_INTEGER: Scalar = {
  xml: INTEGER,
  encode(writer, text) {
    const value = BigInt(text);
    const octets: number[] = [];
    do {
      octets.unshift(Number(BigInt.asUintN(8, value >> BigInt(octets.length * 8))));
      if (octets.length > MAX_INTEGER_OCTETS) {
        throw new EncodingFault(`is too large for an integer of ${MAX_INTEGER_OCTETS} octets.`);
      }
    } while (BigInt.asIntN(octets.length * 8, value) !== value);
    writeOctetString(writer, octets);
  },
  decode: (reader) => String(twosComplement(readOctetString(reader))),
};

export function twosComplement(octets: Uint8Array): bigint {
  if (octets.length === 0 || octets.length > MAX_INTEGER_OCTETS) {
    throw new DecodingFault(
      'uper-length-invalid',
      `has an integer of ${octets.length} octets, where 1 to ${MAX_INTEGER_OCTETS} are allowed.`,
    );
  }
  const unsigned = octets.reduce((value, octet) => (value << 8n) | BigInt(octet), 0n);
  return BigInt.asIntN(octets.length * 8, unsigned);
}
