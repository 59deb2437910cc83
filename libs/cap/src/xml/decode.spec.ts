import { describe, expect, it } from 'vitest';
import { readCap } from '../read.js';
import { codesOf, GOOD, goodAlert, replace } from '../testing/fixture.js';

const declaring = (encoding) => replace('UTF-8', encoding);
const utf16 = (text) => Buffer.from(text, 'utf16le');

describe('decoding', () => {
  it.each([
    ['UTF-8', Buffer.from(GOOD)],
    ['UTF-8 with a byte-order mark', Buffer.from(`\uFEFF${GOOD}`)],
    ['a string with a byte-order mark', `\uFEFF${GOOD}`],
    ['a string, whatever it declares', declaring('UTF-16')],
    ['UTF-16LE', utf16(`\uFEFF${declaring('UTF-16')}`)],
    ['UTF-16BE', utf16(`\uFEFF${declaring('UTF-16')}`).swap16()],
    ['UTF-16LE with no mark', utf16(declaring('UTF-16LE'))],
    ['UTF-16BE with no mark', utf16(declaring('UTF-16BE')).swap16()],
    ['Windows-1252', Buffer.from(declaring('windows-1252').replace('–', '\x96'), 'latin1')],
  ])('reads %s', (_, input) => {
    expect(readCap(input)).toMatchObject({ alert: goodAlert(), findings: [] });
  });

  it.each([
    ['UTF-16 declared as UTF-8', utf16(`\uFEFF${GOOD}`)],
    ['UTF-8 declared as UTF-16', Buffer.from(declaring('utf-16'))],
    ['UTF-8 declared as Latin-1', Buffer.from(declaring('ISO-8859-1'))],
  ])('reads %s by its bytes, with a warning', (_, input) => {
    expect(readCap(input).alert).toEqual(goodAlert());
    expect(codesOf(input)).toEqual(['encoding-mismatch']);
  });

  it('refuses UTF-16 that ends in half a character', () => {
    expect(codesOf(utf16(`\uFEFF${GOOD}`).subarray(0, -1))).toEqual(['encoding-invalid']);
  });
});
