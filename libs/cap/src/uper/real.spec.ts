import { describe, expect, it } from 'vitest';
import { REAL } from './real.js';
import { decodeAlone, encodeAlone, toHex } from './testing/bytes.js';

const withLength = (hex) => toHex([hex.length / 2]) + hex;
const decimal = (form, text) => toHex([form]) + toHex(text);

describe('a REAL', () => {
  it.each([
    ['7', '7.E+0'],
    ['1200', '12.E2'],
    ['-0.025', '-25.E-3'],
  ])('%s is written as %s', (text, canonical) => {
    expect(encodeAlone(REAL, text)).toBe(withLength(decimal(3, canonical)));
  });

  it.each([
    ['no octets', '', '0'],
    ['a whole number after spaces', decimal(1, '  +12'), '12'],
    ['a decimal comma', decimal(2, '12,5'), '12.5'],
    ['a small exponent letter', decimal(3, '1.25e+1'), '12.5'],
    ['base 2, negative', 'c0ff19', '-12.5'],
    ['base 8', '900203', '192'],
    ['base 16 with a scale', 'a40103', '96'],
    ['an exponent with its own length', '83010203', '12'],
  ])('is read from %s', (_, content, text) => {
    expect(decodeAlone(REAL, withLength(content))).toBe(text);
  });

  it.each([
    ['infinity', '40'],
    ['not a number', '42'],
    ['minus zero', '43'],
    ['an unknown decimal form', decimal(4, '1')],
    ['no digits', decimal(3, '')],
    ['hexadecimal digits', decimal(1, '0x10')],
    ['a billion digits', decimal(3, '1.E999999999')],
    ['a huge binary exponent', '827fffff01'],
    ['the reserved base', 'b00001'],
    ['no mantissa', '8000'],
  ])('is refused for %s', (_, content) => {
    expect(() => decodeAlone(REAL, withLength(content))).toThrow('is not a finite REAL');
  });
});
