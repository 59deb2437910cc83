const TIME = /^(\d{4})-(\d\d)-(\d\d)T(\d\d):(\d\d):(\d\d)([-+])(\d\d):(\d\d)$/;
const MINUTE = 60_000;
const MAX_OFFSET_MINUTES = 14 * 60;

/** Reads `2031-05-24T16:49:00+05:00`. Undefined for any other form, or a date that never was. */
export function parseTime(text: string): Date | undefined {
  const match = TIME.exec(text.trim());
  if (!match) return undefined;
  const field = (index: number): number => Number(match[index]);
  const [year, month, day] = [field(1), field(2) - 1, field(3)];
  const [hour, minute, second] = [field(4), field(5), field(6)];
  const offset = field(8) * 60 + field(9);

  // Date.UTC would move the years 1 to 99 into the twentieth century.
  const date = new Date(0);
  date.setUTCFullYear(year, month, day);
  if (year === 0 || date.getUTCMonth() !== month || date.getUTCDate() !== day) return undefined;

  // XML Schema allows 24:00:00 for the midnight that ends a day.
  const endOfDay = hour === 24 && minute === 0 && second === 0;
  if ((hour > 23 && !endOfDay) || minute > 59 || second > 59) return undefined;
  if (field(9) > 59 || offset > MAX_OFFSET_MINUTES) return undefined;

  date.setUTCHours(hour, minute + (match[7] === '-' ? offset : -offset), second);
  return date;
}

/** Writes a time as CAP does, in a zone `offsetMinutes` ahead of UTC. Drops milliseconds. */
export function formatTime(date: Date, offsetMinutes = 0): string {
  const distance = Math.abs(offsetMinutes);
  if (!Number.isInteger(distance) || distance > MAX_OFFSET_MINUTES) {
    throw new RangeError(`An offset is whole minutes within 14 hours, not ${offsetMinutes}.`);
  }
  const local = new Date(date.getTime() + offsetMinutes * MINUTE);
  const year = local.getUTCFullYear();
  if (!(year >= 1 && year <= 9999)) {
    throw new RangeError('A CAP time is a valid date in the years 1 to 9999.');
  }
  const sign = offsetMinutes > 0 ? '+' : '-';
  const zone = `${twoDigits(Math.floor(distance / 60))}:${twoDigits(distance % 60)}`;
  return `${local.toISOString().slice(0, 19)}${sign}${zone}`;
}

function twoDigits(value: number): string {
  return String(value).padStart(2, '0');
}
