import { describe, expect, it } from 'vitest';
import { DATE_TIME } from './date-time.js';
import { decodeAlone, encodeAlone, fromBits, toHex } from './testing/bytes.js';

const decodeFields = (fields) =>
  decodeAlone(DATE_TIME, toHex(fromBits(fields.replaceAll(' ', ''))));

describe('a time', () => {
  // asn1tools and Erlang/OTP's asn1 both give these for the equivalent SEQUENCE.
  it.each([
    ['2003-04-02T14:39:01-05:00', 'bf8c2e9c1540'],
    ['2003-06-17T14:57:00-07:00', 'bf960ee405c0'],
    ['2015-09-10T02:10:29+00:00', '2a12229d00'],
    ['2026-10-11T02:11:45+05:00', '4165422ed140'],
    ['2025-09-02T20:41:40+05:30', '412034a6895d'],
    ['2020-12-31T23:59:59-03:30', '3efd7efbcdd0'],
    ['2021-01-01T00:00:00+12:45', '400000000b2c'],
    ['2277-01-01T00:00:00+00:00', 'c082394000000000'],
  ])('%s is %s', (time, hex) => {
    expect(encodeAlone(DATE_TIME, time)).toBe(hex);
    expect(decodeAlone(DATE_TIME, hex)).toBe(time.replace('+00:00', '-00:00'));
  });

  it('in UTC is written positive, and read with either sign', () => {
    const time = '2015-09-10T02:10:29-00:00';
    expect(encodeAlone(DATE_TIME, time)).toBe('2a12229d00');
    expect(decodeFields('00 1010 1000 01001 00010 001010 011101 0 1 0000')).toBe(time);
  });

  it('keeps the midnight that ends a day', () => {
    const time = '2031-05-24T24:00:00+05:00';
    expect(decodeAlone(DATE_TIME, encodeAlone(DATE_TIME, time))).toBe(time);
  });

  it.each([
    ['month 13', '00 0000 1100'],
    ['day 32', '00 0000 0000 11111'],
    ['hour 25', '00 0000 0000 00000 11001'],
    ['minute 60', '00 0000 0000 00000 00000 111100'],
    ['second 61', '00 0000 0000 00000 00000 000000 111101'],
    ['offset minute 60', '00 0000 0000 00000 00000 000000 000000 1 0 0000 111011'],
    ['year -1', '11 00000001 11111111'],
    ['year 10000', '11 00000010 00100111 00010000'],
  ])('with the %s is refused', (fault, fields) => {
    expect(() => decodeFields(fields)).toThrow(`has the ${fault},`);
  });
});
