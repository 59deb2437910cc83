import type { BitReader, BitWriter } from './bits.js';
import { DecodingFault } from './faults.js';

/*
 * X.691's length with no upper bound, the only kind in CAP's modules:
 *
 *   0nnnnnnn            up to 127 items
 *   10nnnnnn nnnnnnnn   up to 16,383 items
 *   11mmmmmm            a fragment of m × 16,384 items, m from 1 to 4; another length follows them
 */
const FRAGMENT_UNIT = 16_384;
const MAX_FRAGMENT_UNITS = 4;

/** Writes a string's characters or a list's entries, with their length. */
export function writeCounted<Item>(
  writer: BitWriter,
  items: ArrayLike<Item>,
  writeItem: (item: Item, index: number) => void,
): void {
  let index = 0;
  let count: number;
  do {
    count = writeLength(writer, items.length - index);
    for (const end = index + count; index < end; index++) writeItem(items[index] as Item, index);
  } while (count >= FRAGMENT_UNIT);
}

/** Returns how many of the items that are left the length stands for. */
function writeLength(writer: BitWriter, left: number): number {
  if (left >= FRAGMENT_UNIT) {
    const units = Math.min(Math.floor(left / FRAGMENT_UNIT), MAX_FRAGMENT_UNITS);
    writer.write(0xc0 | units, 8);
    return units * FRAGMENT_UNIT;
  }
  if (left < 0x80) writer.write(left, 8);
  else writer.write(0x8000 | left, 16);
  return left;
}

/** Yields the number of items in each fragment. Read them before asking for the next. */
export function* readCounts(reader: BitReader): Generator<number> {
  let count: number;
  do {
    count = readLength(reader);
    yield count;
  } while (count >= FRAGMENT_UNIT);
}

function readLength(reader: BitReader): number {
  if (!reader.readFlag()) return reader.read(7);
  if (!reader.readFlag()) return reader.read(14);
  const units = reader.read(6);
  if (units < 1 || units > MAX_FRAGMENT_UNITS) {
    throw new DecodingFault(
      'uper-length-invalid',
      `has a fragment of ${units} × 16K items, where only 1 to ${MAX_FRAGMENT_UNITS} are allowed.`,
    );
  }
  return units * FRAGMENT_UNIT;
}

export function writeOctetString(writer: BitWriter, octets: ArrayLike<number>): void {
  writeCounted(writer, octets, (octet) => {
    writer.write(octet, 8);
  });
}

export function readOctetString(reader: BitReader): Uint8Array {
  const fragments: Uint8Array[] = [];
  for (const count of readCounts(reader)) {
    const fragment = reader.readOctets(count);
    if (fragments.length === 0 && count < FRAGMENT_UNIT) return fragment;
    fragments.push(fragment);
  }
  const octets = new Uint8Array(fragments.reduce((total, { length }) => total + length, 0));
  let offset = 0;
  for (const fragment of fragments) {
    octets.set(fragment, offset);
    offset += fragment.length;
  }
  return octets;
}
