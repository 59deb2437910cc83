import { describe, expect, it } from 'vitest';
import { readCap } from '../read.js';
import { after, remove, set, signed, valueAt } from '../testing/fixture.js';
import { CAP_1_0, CAP_1_1, OLDER_CHANGES } from '../testing/older-documents.js';
import { writeCap } from '../write.js';

const INFO = '/alert/info[1]';

describe.each([false, true])('an older alert (lenient: %s)', (lenient) => {
  const read = (document) => readCap(document, { lenient, zone: 'Indian/Maldives' });

  it('has its CAP 1.0 codes split, and Very Likely made Likely', () => {
    const { alert, findings, version, conforming, needsReview } = read(CAP_1_0);
    expect({ version, conforming, needsReview }).toEqual({
      version: '1.0',
      conforming: false,
      needsReview: false,
    });
    expect(findings).toMatchObject([{ level: 'advice', code: 'version-upgraded' }]);
    expect(alert.info[0]).toMatchObject({
      certainty: 'Likely',
      eventCode: [{ valueName: 'SAME', value: 'FLW' }],
      parameter: [{ valueName: 'Rating', value: 'depth=2 m' }],
      area: [{ geocode: [{ valueName: 'FIPS6', value: '048453' }] }],
    });
  });

  it.each(OLDER_CHANGES)('is upgraded with %s', (_, document, code, path, value) => {
    const reading = read(document);
    expect(reading.findings.at(-1)).toMatchObject({ code, path });
    expect(valueAt(reading.alert, path)).toEqual(value);
    expect(readCap(writeCap(reading.alert)).conforming).toBe(true);
    expect(JSON.stringify(reading)).not.toContain('hunter2');
  });

  it('may write UTC as +00:00, and leave an altitude or a code empty', () => {
    const document = set('sent', '2004-03-09T14:15:00+00:00', CAP_1_0);
    const { alert, findings } = read(set('altitude', '', set('eventCode', '', document)));
    expect(findings).toMatchObject([{ code: 'version-upgraded' }]);
    expect(alert).toMatchObject({ sent: '2004-03-09T14:15:00-00:00', info: [{ eventCode: [] }] });
  });

  it('is not made Public when it has no scope', () => {
    const { alert, findings } = read(remove('scope', CAP_1_0));
    expect(alert).toBeUndefined();
    expect(findings).toContainEqual(
      expect.objectContaining({ level: 'error', path: '/alert/scope' }),
    );
  });
});

describe('strict reading', () => {
  // prettier-ignore
  it.each([
    ['Draft in 1.0', set('status', 'Draft', CAP_1_0), 'value-not-allowed', '/alert/status'],
    ['CBRNE in 1.0', set('category', 'CBRNE', CAP_1_0), 'value-not-allowed', `${INFO}/category[1]`],
    ['Observed in 1.0', set('certainty', 'Observed', CAP_1_0), 'value-not-allowed', `${INFO}/certainty`],
    ['a response in 1.0', after('event', '<responseType>None</responseType>', CAP_1_0), 'element-unexpected', `${INFO}/responseType`],
    ['embedded content in 1.0', after('mimeType', '<derefUri/>', CAP_1_0), 'element-unexpected', `${INFO}/resource[1]/derefUri`],
    ['a structured code in 1.0', set('eventCode', '<valueName/>', CAP_1_0), 'element-unexpected', `${INFO}/eventCode[1]/valueName`],
    ['an open ring in 1.0', set('polygon', '1,1 2,1 2,2 1,2', CAP_1_0), 'polygon-not-closed', `${INFO}/area[1]/polygon[1]`],
    ['Avoid in 1.1', set('responseType', 'Avoid', CAP_1_1), 'value-not-allowed', `${INFO}/responseType[1]`],
    ['Very Likely in 1.1', set('certainty', 'Very Likely', CAP_1_1), 'value-not-allowed', `${INFO}/certainty`],
    ['a password in 1.1', after('msgType', '<password/>', CAP_1_1), 'element-unexpected', '/alert/password'],
    ['a signature in 1.1', signed(CAP_1_1), 'element-unexpected', '/alert/Signature'],
    ['Z in 1.1', set('sent', '2031-05-24T11:49:00Z', CAP_1_1), 'time-invalid', '/alert/sent'],
    ['no offset and no zone in 1.1', set('sent', '2031-05-24T11:49:00', CAP_1_1), 'time-without-offset', '/alert/sent'],
  ])('refuses %s', (_, document, code, path) => {
    const errors = readCap(document).findings.filter(({ level }) => level === 'error');
    expect(errors).toMatchObject([{ code, path }]);
  });
});
