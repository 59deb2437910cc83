import { describe, expect, it } from 'vitest';
import { MAX_DOCUMENT_BYTES } from '../limits.js';
import { goodAlert, SIGNATURE } from '../testing/fixture.js';
import { encodeUper, readUper, uperToXml } from './index.js';
import { alertsFor, BARE, withAreas, withInfo } from './testing/alerts.js';
import { fromBits, toBits } from './testing/bytes.js';

// Where fields start in BARE, or in an alert made from it by `withInfo`, counted in bits.
const IDENTIFIER = 6;
const STATUS = IDENTIFIER + 8 * (3 + 12) + 42;
const CODES = STATUS + 3 + 3 + 2;
const INFO = CODES + 8 + 8;
const LANGUAGE = INFO + 11;
const CATEGORIES = LANGUAGE + 8 + 2 * 6;

function overwritten(alert, at, bits) {
  const all = toBits(encodeUper(alert));
  return fromBits(all.slice(0, at) + bits + all.slice(at + bits.length));
}

const refusal = (code, path, offset = '\\d+') => ({
  findings: [
    {
      level: 'error',
      code,
      path,
      line: 1,
      message: expect.stringMatching(new RegExp(`^At byte ${offset}, `)),
    },
  ],
});

describe('uperToXml', () => {
  it.each([
    ['a false length', IDENTIFIER, '11000100', 'uper-truncated', '/identifier'],
    ['an empty fragment', IDENTIFIER, '11000000', 'uper-length-invalid', '/identifier'],
    ['an oversized fragment', CODES, '11000101', 'uper-length-invalid', '/code'],
    ['broken UTF-8', IDENTIFIER, '0000001011111111', 'uper-text-invalid', '/identifier'],
    ['a control character', IDENTIFIER, '0000001000000001', 'uper-text-invalid', '/identifier'],
    ['a sixth status', STATUS, '101', 'uper-value-invalid', '/status'],
    ['a 64th letter', LANGUAGE, '00000010111111', 'uper-text-invalid', '/info[1]/language'],
    ['no category', CATEGORIES, '00000000', 'uper-length-invalid', '/info[1]/category'],
  ])('names the field and the byte of %s', (_, at, bits, code, path) => {
    const bytes = overwritten(withInfo({}), at, bits);
    expect(uperToXml(bytes, '1.2')).toEqual(refusal(code, `/alert${path}`, at >> 3));
  });

  it.each(['1.1', '1.2'])('refuses CAP %s cut short at any byte', (version) => {
    const bytes = encodeUper(alertsFor(version)['every field'], version);
    const codes = Array.from(bytes, (_, end) => uperToXml(bytes.subarray(0, end), version)).map(
      ({ findings }) => findings?.[0].code,
    );
    expect(new Set(codes)).toEqual(new Set(['uper-truncated']));
  });

  it('refuses an extra byte, and padding that is not zero', () => {
    const bytes = encodeUper(withInfo({}));
    for (const damaged of [Uint8Array.of(...bytes, 0), bytes.with(-1, bytes.at(-1) | 1)]) {
      expect(uperToXml(damaged, '1.2')).toEqual(refusal('uper-trailing-data', '/alert'));
    }
  });

  it('tries only the version it is given', () => {
    expect(uperToXml(encodeUper(BARE, '1.1'), '1.2')).toEqual(
      refusal('uper-truncated', '/alert/elem'),
    );
    expect(uperToXml(encodeUper(BARE, '1.2'), '1.1')).toEqual(
      refusal('uper-trailing-data', '/alert'),
    );
  });

  it.each(['1.1', '1.2'])('reports damaged CAP %s by the module that got further', (version) => {
    const bytes = encodeUper(alertsFor(version)['every field'], version).subarray(0, -10);
    expect(uperToXml(bytes).findings[0].message).toContain(`read as CAP ${version}`);
  });

  it.each([
    ['an info block', '<info/>'],
    ['a signature and an info block', `${SIGNATURE}<info/>`],
    ['the end of the alert', '</alert>'],
    ['a declaration', `<?xml version="1.0"?>${SIGNATURE}`],
    ['an open comment', `${SIGNATURE}<!--`],
  ])('does not let %s pass for a signature', (_, markup) => {
    const bytes = encodeUper({ ...BARE, elem: [markup] });
    expect(uperToXml(bytes, '1.2')).toEqual(refusal('uper-value-invalid', '/alert/elem[1]'));
  });
});

describe('limits', () => {
  const codeOf = (bytes) => uperToXml(bytes, '1.2').findings?.[0].code;

  it('refuses an input over the size limit unread', () => {
    const bytes = new Uint8Array(MAX_DOCUMENT_BYTES + 1);
    expect(uperToXml(bytes)).toEqual(refusal('uper-too-large', '/alert', 0));
  });

  it('stops at the end of the input when a list claims 65,536 entries', () => {
    const bytes = overwritten(BARE, CODES, '11000100');
    expect(uperToXml(bytes, '1.2')).toEqual(refusal('uper-truncated', '/alert/code[3]'));
  });

  it('stops a small input that expands to too many bytes', () => {
    const bytes = encodeUper(withInfo({ category: new Array(310_000).fill('Transport') }));
    expect(bytes.length).toBeLessThan(MAX_DOCUMENT_BYTES / 50);
    expect(codeOf(bytes)).toBe('uper-too-large');
  });

  it('stops at too many elements', () => {
    // Each 11000100 announces 65,536 codes, and each zero byte is an empty one.
    const head = toBits(encodeUper(BARE)).slice(0, CODES);
    const bytes = new Uint8Array(600_000);
    for (let fragment = 0; fragment < 8; fragment++) {
      const at = fragment * 65_537;
      bytes.set(fromBits(`${fragment === 0 ? head : '0'.repeat(CODES)}11000100`), at);
    }
    expect(uperToXml(bytes, '1.2').findings[0].message).toContain('limit of 500000 elements');
  });

  it('counts text as it is after escaping', () => {
    expect(codeOf(encodeUper({ ...BARE, note: '&'.repeat(MAX_DOCUMENT_BYTES / 5) }))).toBe(
      'uper-too-large',
    );
  });
});

describe('readUper', () => {
  it('gives the alert, but never as bytes to forward', () => {
    expect(readUper(encodeUper(goodAlert()))).toMatchObject({
      alert: goodAlert(),
      findings: [],
      version: '1.2',
      conforming: false,
    });
  });

  it('reads CAP 1.1', () => {
    const alert = alertsFor('1.1')['every field'];
    expect(readUper(encodeUper(alert, '1.1'))).toMatchObject({ alert, version: '1.1' });
  });

  it("applies CAP's rules, strictly or leniently", () => {
    const bytes = encodeUper(withAreas({ polygon: ['4,73 5,73 5,74 4,74'] }));
    const strict = readUper(bytes);
    expect(strict.alert).toBeUndefined();
    expect(strict.findings).toMatchObject([{ code: 'polygon-not-closed' }]);
    expect(readUper(bytes, { lenient: true }).alert.info[0].area[0].polygon).toEqual([
      '4,73 5,73 5,74 4,74 4,73',
    ]);
  });

  it('gives the finding for bytes that do not decode', () => {
    expect(readUper(new Uint8Array())).toMatchObject({
      alert: undefined,
      ...refusal('uper-truncated', '/alert', 0),
    });
  });
});
