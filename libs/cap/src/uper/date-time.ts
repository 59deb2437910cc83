import { TIME } from '../value-types.js';
import type { BitReader, BitWriter } from './bits.js';
import { DecodingFault } from './faults.js';
import { Range, UNBOUNDED_INTEGER } from './numbers.js';
import type { Scalar } from './types.js';

/** The year is a CHOICE of these, in this order, and then of an integer for any other year. */
const YEAR_RANGES = [
  new Range('year', 2005, 2020),
  new Range('year', 2021, 2276),
  new Range('year', 1749, 2004),
];
const YEAR_CHOICE = new Range('kind of year', 0, YEAR_RANGES.length);
const MONTH = new Range('month', 1, 12);
const DAY = new Range('day', 1, 31);
const HOUR = new Range('hour', 0, 24);
const MINUTE = new Range('minute', 0, 59);
const SECOND = new Range('second', 0, 60);
const OFFSET_HOURS = new Range('offset hour', 0, 15);
const OFFSET_MINUTES = new Range('offset minute', 1, 59);

/** The local date and clock time, then the offset from UTC. docs/uper.md has the layout. */
export const DATE_TIME: Scalar = {
  xml: TIME,
  encode(writer, text) {
    const twoDigitsAt = (index: number): number => Number(text.slice(index, index + 2));
    writeYear(writer, Number(text.slice(0, 4)));
    MONTH.write(writer, twoDigitsAt(5));
    DAY.write(writer, twoDigitsAt(8));
    HOUR.write(writer, twoDigitsAt(11));
    MINUTE.write(writer, twoDigitsAt(14));
    SECOND.write(writer, twoDigitsAt(17));
    writeOffset(writer, text[19] === '-', twoDigitsAt(20), twoDigitsAt(23));
  },
  decode(reader) {
    const year = readYear(reader);
    const date = [MONTH, DAY].map((range) => twoDigits(range.read(reader)));
    const clock = [HOUR, MINUTE, SECOND].map((range) => twoDigits(range.read(reader)));
    return `${year}-${date.join('-')}T${clock.join(':')}${readOffset(reader)}`;
  },
};

function writeYear(writer: BitWriter, year: number): void {
  const range = YEAR_RANGES.find((each) => each.has(year));
  YEAR_CHOICE.write(writer, range ? YEAR_RANGES.indexOf(range) : YEAR_RANGES.length);
  if (range) range.write(writer, year);
  else UNBOUNDED_INTEGER.encode(writer, String(year));
}

function readYear(reader: BitReader): string {
  const range = YEAR_RANGES[YEAR_CHOICE.read(reader)];
  const year = range ? String(range.read(reader)) : UNBOUNDED_INTEGER.decode(reader);
  if (/^\d{1,4}$/.test(year)) return year.padStart(4, '0');
  throw new DecodingFault('uper-value-invalid', `has the year ${year}, which CAP cannot hold.`);
}

/** ASN.1 counts UTC as a positive offset, whereas CAP's XML writes it -00:00. */
function writeOffset(writer: BitWriter, hasMinus: boolean, hours: number, minutes: number): void {
  writer.writeFlag(minutes > 0);
  writer.writeFlag(hasMinus && hours + minutes > 0);
  OFFSET_HOURS.write(writer, hours);
  if (minutes > 0) OFFSET_MINUTES.write(writer, minutes);
}

function readOffset(reader: BitReader): string {
  const hasMinutes = reader.readFlag();
  const isNegative = reader.readFlag();
  const hours = OFFSET_HOURS.read(reader);
  const minutes = hasMinutes ? OFFSET_MINUTES.read(reader) : 0;
  const sign = isNegative || hours + minutes === 0 ? '-' : '+';
  return `${sign}${twoDigits(hours)}:${twoDigits(minutes)}`;
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}
