import { describe, expect, it } from 'vitest';
import { readCap } from '../read.js';
import { codesOf, GOOD, goodAlert, remove, replace, set } from '../testing/fixture.js';
import { decodeXml } from './decode.js';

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

/** Encodes by inverting the decoder, which serves for any code page of one byte a character. */
function encode(text, encoding) {
  const alphabet = new TextDecoder(encoding).decode(Uint8Array.from({ length: 256 }, (_, n) => n));
  return Uint8Array.from(text, (character) => alphabet.indexOf(character));
}

const saying = (language, headline) =>
  set('areaDesc', 'Coast', set('language', language, set('headline', headline)));
const leniently = (input) => readCap(input, { lenient: true });

describe('lenient decoding', () => {
  it.each([
    ['Windows-1252 declared as UTF-8', encode(GOOD, 'windows-1252')],
    ['Windows-1252 declared as ASCII', encode(declaring('US-ASCII'), 'windows-1252')],
    ['Windows-1252 declared as UTF-16', encode(declaring('UTF-16'), 'windows-1252')],
    ['Windows-1252 declared as ANSI', encode(declaring('ANSI'), 'windows-1252')],
    ['Windows-1252 with no declaration', encode(replace(/<\?xml.*/, ''), 'windows-1252')],
    ['UTF-8 declared as Windows-1251', Buffer.from(declaring('windows-1251'))],
    ['UTF-8 under an unknown name', Buffer.from(declaring('UTF_8'))],
  ])('reads %s the same, with a warning', (_, input) => {
    expect(leniently(input)).toMatchObject({
      alert: goodAlert(),
      findings: [{ code: 'encoding-mismatch' }],
      conforming: false,
      needsReview: false,
    });
    expect(decodeXml(input)).toContain('Malé – stay');
  });

  // The headlines are model-translated.
  it.each([
    ['ru', 'windows-1251', 'Штормовое предупреждение', 'UTF-8'],
    ['ru', 'windows-1251', 'Штормовое предупреждение', 'ISO-8859-1'],
    ['ru', 'koi8-r', 'Штормовое предупреждение', 'UTF-8'],
    ['pl', 'windows-1250', 'Ostrzeżenie: śnieg i gołoledź', 'UTF-8'],
    ['pl', 'iso-8859-2', 'Ostrzeżenie: gęsta mgła, wiatr osiąga 90', 'UTF-8'],
    ['el', 'windows-1253', 'Ισχυρές καταιγίδες', 'UTF-8'],
    ['tr', 'windows-1254', 'Kuvvetli yağış uyarısı', 'UTF-8'],
    ['th', 'windows-874', 'พายุฝนฟ้าคะนอง', 'UTF-8'],
  ])(
    'guesses %s in %s from its language, for review (%#)',
    (language, encoding, headline, label) => {
      const document = replace('UTF-8', label, saying(language, headline));
      const { alert, needsReview } = leniently(encode(document, encoding));
      expect(alert.info[0].headline).toBe(headline);
      expect(needsReview).toBe(true);
    },
  );

  it('guesses a code page of two bytes a character', () => {
    const bytes = Buffer.from(saying('ja', '\x92\xc3\x94\x67\x8c\x78\x95\xf1'), 'latin1');
    expect(leniently(bytes).alert.info[0].headline).toBe('津波警報');
  });

  it('asks for review of Windows-1252 when no language vouches for it', () => {
    const reading = leniently(encode(remove('language', remove('language')), 'windows-1252'));
    expect(reading.alert.info[0].headline).toBe(goodAlert().info[0].headline);
    expect(reading.needsReview).toBe(true);
  });

  it('keeps the rest of UTF-8 in which one character was cut', () => {
    const bytes = Buffer.from(GOOD);
    const { alert, needsReview } = leniently(bytes.with(bytes.indexOf('é') + 1, 0x20));
    expect(alert.info[0].headline).toBe('Swell surge in Mal\uFFFD  – stay off the sea wall');
    expect(needsReview).toBe(true);
  });

  it('reads a Windows-1252 letter that was pasted into UTF-8, for review', () => {
    const bytes = Buffer.from(set('contact', 'Zo~ Smith'));
    const { alert, findings } = leniently(bytes.with(bytes.indexOf('~'), 0xeb));
    expect(alert).toEqual(readCap(set('contact', 'Zoë Smith')).alert);
    expect(findings).toMatchObject([{ code: 'encoding-guessed', line: 36 }]);
  });

  it('refuses text that would be garbled in every code page that its language suggests', () => {
    const bytes = encode(saying('en', 'Штормовое предупреждение'), 'windows-1251');
    expect(leniently(bytes).findings).toMatchObject([{ code: 'encoding-invalid', line: 32 }]);
    expect(decodeXml(bytes)).toBeUndefined();
  });
});
