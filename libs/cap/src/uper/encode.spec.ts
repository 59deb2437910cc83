import { describe, expect, it } from 'vitest';
import { encodeUper } from './index.js';
import { BARE, withAreas, withInfo, withResources } from './testing/alerts.js';

describe('encodeUper', () => {
  it.each([
    ['AllClear', '1.1', withInfo({ responseType: ['AllClear'] }), '/info[1]/responseType[1]'],
    ['Avoid', '1.1', withInfo({ responseType: ['None', 'Avoid'] }), '/info[1]/responseType[2]'],
    ['a space in the identifier', '1.1', { ...BARE, identifier: 'a 1' }, '/identifier'],
    ['no sender', '1.2', { ...BARE, sender: undefined }, '/sender'],
    ['an unknown status', '1.2', { ...BARE, status: 'Real' }, '/status'],
    ['a day that never was', '1.2', { ...BARE, sent: '2031-02-30T00:00:00+05:00' }, '/sent'],
    ['a control character', '1.2', { ...BARE, note: 'a\0' }, '/note'],
    ['half a surrogate pair', '1.2', { ...BARE, code: ['\ud83c'] }, '/code[1]'],
    ['no category', '1.2', withInfo({ category: [] }), '/info[1]/category'],
    ['a bad language', '1.2', withInfo({ language: 'en_GB' }), '/info[1]/language'],
    ['a blank language', '1.2', withInfo({ language: ' ' }), '/info[1]/language'],
    ['a bad URI', '1.2', withInfo({ web: 'https://met.example/%' }), '/info[1]/web'],
    ['a fractional size', '1.2', withResources({ size: 1.5 }), '/info[1]/resource[1]/size'],
    ['a vast size', '1.2', withResources({ size: 1e40 }), '/info[1]/resource[1]/size'],
    ['an endless height', '1.2', withAreas({ altitude: Infinity }), '/info[1]/area[1]/altitude'],
  ])('refuses %s in CAP %s', (_, version, alert, path) => {
    expect(() => encodeUper(alert, version)).toThrow(
      expect.objectContaining({ name: 'UnwritableAlertError', path: `/alert${path}` }),
    );
  });

  it('writes CAP 1.2 unless told otherwise', () => {
    expect(encodeUper(BARE)).toEqual(encodeUper(BARE, '1.2'));
    expect(encodeUper(BARE)).not.toEqual(encodeUper(BARE, '1.1'));
  });

  it('leaves out empty optional text', () => {
    expect(encodeUper({ ...BARE, note: '', code: [''] })).toEqual(encodeUper(BARE));
  });

  it.each([undefined, ''])('sends the language %j as en-US in CAP 1.1', (language) => {
    const spelledOut = encodeUper(withInfo({ language: 'en-US' }), '1.1');
    expect(encodeUper(withInfo({ language }), '1.1')).toEqual(spelledOut);
  });

  it('collapses whitespace in a URI', () => {
    const collapsed = encodeUper(withInfo({ web: 'https://met.example/a b' }));
    expect(encodeUper(withInfo({ web: 'https://met.example/a\n\tb' }))).toEqual(collapsed);
  });
});
