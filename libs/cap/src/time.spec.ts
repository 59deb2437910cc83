import { describe, expect, it } from 'vitest';
import { formatTime, parseTime } from './time.js';

describe('parseTime', () => {
  it.each([
    ['2031-05-24T16:49:00+05:00', '2031-05-24T11:49:00Z'],
    ['2031-12-31T23:00:00-03:30', '2032-01-01T02:30:00Z'],
    ['2032-02-29T24:00:00-00:00', '2032-03-01T00:00:00Z'],
    ['0031-05-24T00:00:00+00:00', '0031-05-24T00:00:00Z'],
  ])('reads %s', (text, instant) => {
    expect(parseTime(text)).toEqual(new Date(instant));
  });

  it.each([
    '2031-05-24T16:49:00',
    '2031-05-24T16:49:00Z',
    '2031-02-29T16:49:00+05:00',
    '2031-13-01T16:49:00+05:00',
    '0000-05-24T16:49:00+05:00',
    '2031-05-24T24:00:01+05:00',
    '2031-05-24T16:49:60+05:00',
    '2031-05-24T16:49:00+14:01',
    '2031-05-24T16:49:00+05:60',
  ])('refuses %s', (text) => {
    expect(parseTime(text)).toBeUndefined();
  });
});

describe('formatTime', () => {
  const date = new Date('2031-05-24T22:49:00.900Z');

  it.each([
    [undefined, '2031-05-24T22:49:00-00:00'],
    [345, '2031-05-25T04:34:00+05:45'],
    [-210, '2031-05-24T19:19:00-03:30'],
  ])('writes the offset %s', (offset, text) => {
    expect(formatTime(date, offset)).toBe(text);
  });

  it('refuses what CAP cannot express', () => {
    expect(() => formatTime(new Date(NaN))).toThrow(RangeError);
    expect(() => formatTime(date, 15 * 60)).toThrow(RangeError);
  });
});
