import { describe, expect, it } from 'vitest';
import { MAX_MENDED_LINK_LENGTH, MAX_MENDED_POLYGON_LENGTH, MAX_XML_SLIPS } from '../limits.js';
import { readCap } from '../read.js';
import { after, replace, set, valueAt } from '../testing/fixture.js';
import { REFUSED_DOCUMENTS, REPAIRED_DOCUMENTS, ZONE } from '../testing/repaired-documents.js';
import { writeCap } from '../write.js';

const REVIEWED = ['encoding-guessed', 'value-guessed', 'content-dropped', 'shape-dropped'];
const read = (document, options) => readCap(document, { lenient: true, zone: ZONE, ...options });

describe('lenient reading', () => {
  it.each(REPAIRED_DOCUMENTS)('mends %s', (_, document, code, path, value) => {
    const { alert, findings, conforming, needsReview } = read(document);
    const warnings = findings.filter(
      (each) => each.level !== 'advice' && each.code !== 'element-empty',
    );
    expect(warnings).toMatchObject([{ level: 'warning', code, path }]);
    // A surplus element's path has a position, which its field in the alert has not.
    expect(valueAt(alert, path.replace(/\[2\]$/, ''))).toEqual(value);
    expect(needsReview).toBe(REVIEWED.includes(code));
    expect(conforming).toBe(code === 'polygon-self-crossing');
    expect(readCap(document).alert !== undefined).toBe(conforming);
    expect(readCap(writeCap(alert)).conforming).toBe(true);
  });

  for (const [fault, document, code, path, options] of REFUSED_DOCUMENTS) {
    it(`refuses ${fault}`, () => {
      expect(read(document, options)).toMatchObject({
        alert: undefined,
        findings: [{ level: 'error', code, path }],
      });
    });
  }

  it('mends XML only outside CDATA', () => {
    const { alert } = read(set('note', 'a & b < 5<br>&c; <![CDATA[&nbsp; <br>]]>'));
    expect(alert.note).toBe('a & b < 5\n&c; &nbsp; <br>');
  });

  it('mends a sender and its references alike, so that a chain holds', () => {
    const reference = 'Met Office,41,2031-05-24 10:00:00';
    const { alert, identity } = read(set('sender', 'Met Office', set('references', reference)));
    expect(identity.sender).toBe('Met_Office');
    expect(alert.references).toBe('Met_Office,41,2031-05-24T10:00:00+03:00');
  });

  it('asks for review when only some shapes can be seen to be swapped', () => {
    expect(read(set('polygon', '99,8 100,8 100,9 99,8'))).toMatchObject({
      needsReview: true,
      findings: [{ code: 'coordinates-swapped' }, { code: 'value-guessed', line: 52 }],
    });
  });

  it('drops a relative link along with the content that it named', () => {
    const { alert } = read(set('uri', 'tides.txt', set('derefUri', '?')));
    expect(Object.keys(alert.info[0].resource[0])).toEqual([
      'resourceDesc',
      'mimeType',
      'size',
      'digest',
    ]);
  });

  it('gives the paths of the document, not those left after a repair', () => {
    const { findings } = read(replace('<polygon>', '<polygon>x</polygon><polygon/><polygon>'));
    expect(findings.map(({ path }) => path.split('/').at(-1))).toEqual([
      'polygon[1]',
      'polygon[2]',
    ]);
  });

  it.each([
    ['note', '& '.repeat(MAX_XML_SLIPS + 1), 'xml-malformed'],
    ['web', `https://met.example/${'%'.repeat(MAX_MENDED_LINK_LENGTH)}`, 'value-dropped'],
    ['polygon', '1, 1 '.repeat(MAX_MENDED_POLYGON_LENGTH / 4), 'shape-dropped'],
  ])('does not mend a <%s> beyond its limit', (name, content, code) => {
    expect(read(set(name, content)).findings).toMatchObject([{ code }]);
  });

  it('limits the findings of a flood of repairs', () => {
    const { alert, findings } = read(after('event', '<a/>'.repeat(50_000)));
    expect(alert).toBeDefined();
    expect(findings).toHaveLength(20);
  });

  it.each([
    ['polygon', '1,1 2,9 '],
    ['polygon', '(1, '],
    ['circle', '1 '],
    ['onset', '2031-'],
    ['incidents', '"a" "'],
    ['web', '%4'],
    ['derefUri', 'AA= '],
    ['note', '& <!-- '],
  ])('says little of a huge value in <%s> (%#)', (name, unit) => {
    const { findings } = read(set(name, `x${unit.repeat(250_000 / unit.length)}`));
    expect(findings).not.toEqual([]);
    expect(JSON.stringify(findings).length).toBeLessThan(1000);
  });
});
