import { describe, expect, it } from 'vitest';
import { readCap } from './read.js';
import { GOOD, goodAlert } from './testing/fixture.js';
import { UnwritableAlertError, writeCap } from './write.js';

const withNote = (note) => ({ ...goodAlert(), note });

describe('writeCap', () => {
  it('writes the elements in the order of the schema, whatever the order of the fields', () => {
    const reversed = Object.fromEntries(Object.entries(goodAlert()).reverse());
    expect(writeCap(reversed)).toBe(GOOD);
  });

  it.each(['</note><code>a</code>', ']]> &amp; "a"', 'a\r\nb\rc\td', 'ދިވެހި 🌊'])(
    'keeps %j as text',
    (note) => {
      expect(readCap(writeCap(withNote(note))).alert).toEqual(withNote(note));
    },
  );

  it('replaces the characters that XML cannot hold', () => {
    const { alert } = readCap(writeCap(withNote('a\0b\ud83dc\uffffd\ve')));
    expect(alert.note).toBe('a\uFFFDb\uFFFDc\uFFFDd\ne');
  });

  it('writes UTC as -00:00', () => {
    const xml = writeCap({ ...goodAlert(), sent: '2031-05-24T11:49:00+00:00' });
    expect(xml).toContain('<sent>2031-05-24T11:49:00-00:00</sent>');
  });

  it('leaves out an empty optional value', () => {
    expect(writeCap(withNote(''))).not.toContain('<note>');
  });

  it.each([
    [1.5e21, '1500000000000000000000'],
    [-2.5e-7, '-0.00000025'],
    [-0, '0'],
  ])('writes %d as %s', (altitude, text) => {
    const alert = goodAlert();
    alert.info[0].area[0].altitude = altitude;
    expect(writeCap(alert)).toContain(`<altitude>${text}</altitude>`);
  });

  it.each([
    ['/alert/sent', (alert) => (alert.sent = 'today')],
    ['/alert/info[2]/category', (alert) => (alert.info[1].category = [])],
    ['/alert/info[1]/language', (alert) => (alert.info[0].language = 'en GB')],
    ['/alert/info[1]/resource[1]/size', (alert) => (alert.info[0].resource[0].size = 1.5)],
    ['/alert/info[1]/area[1]/ceiling', (alert) => (alert.info[0].area[0].ceiling = NaN)],
  ])('refuses to write an invalid %s', (path, spoil) => {
    const alert = goodAlert();
    spoil(alert);
    expect(() => writeCap(alert)).toThrow(UnwritableAlertError);
    expect(() => writeCap(alert)).toThrow(`${path} `);
  });
});
