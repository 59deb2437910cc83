import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { MAX_FINDINGS_PER_CODE } from '../limits.js';
import { readCap } from '../read.js';
import { writeCap } from '../write.js';
import { checkProfiles, PROFILE_RULES, PROFILES, profilesClaimedBy } from './check.js';
import {
  alert,
  french,
  info,
  minorChange,
  SECOND,
  update,
  withArea,
  withInfo,
} from './testing/fixture.js';

describe('profilesClaimedBy', () => {
  it.each([
    [['layer:Example:1.0', 'profile:CAP-CP:0.4'], ['cap-cp']],
    [['PROFILE:cap-cp:1.0', 'profile:CAP-CP:0.4'], ['cap-cp']],
    [['IPAWSv1.0', 'profile:CAP-CP:Event:0.4'], []],
    [[], []],
  ])('reads %j as %j', (code, profiles) => {
    expect(profilesClaimedBy(alert({ code }))).toEqual(profiles);
  });
});

describe('checkProfiles', () => {
  it('finds nothing in a good alert that was written and read', () => {
    expect(checkProfiles(readCap(writeCap(alert())).alert, PROFILES)).toEqual([]);
  });

  it('applies each profile once, on line 1 by default', () => {
    expect(checkProfiles(withInfo({ web: undefined }), ['google', 'google'])).toEqual([
      {
        level: 'error',
        code: 'google-web-missing',
        path: '/alert/info[1]/web',
        line: 1,
        message: 'This block has no <web>. Link to the alert on your own site.',
      },
    ]);
  });

  it('points at the line that the reader gives', () => {
    const xml = writeCap(withInfo({ severity: 'Unknown' }));
    const { alert: read, lineOf } = readCap(xml);
    const [{ line }] = checkProfiles(read, ['google'], { lineOf });
    expect(xml.split('\n')[line - 1]).toContain('<severity>');
  });

  it('lists findings in the order of their lines', () => {
    const lineOf = (path) => (path === '/alert/code' ? 2 : 9);
    const findings = checkProfiles({ ...withInfo({ web: '' }), code: [] }, PROFILES, { lineOf });
    expect(findings.map(({ code, line }) => [code, line])).toEqual([
      ['cap-cp-code-missing', 2],
      ['google-web-missing', 9],
    ]);
  });

  it('does not let a flood of one fault hide another', () => {
    const fields = { web: undefined, parameter: [minorChange('none')] };
    const blocks = Array.from({ length: 200 }, (_, index) => (index % 2 ? french : info)(fields));
    blocks.at(-1).description = undefined;
    const findings = checkProfiles(update(...blocks), PROFILES, {
      earlier: [{ ...SECOND, alert: { ...SECOND.alert, info: blocks } }],
    });
    expect(findings.map(({ code }) => code)).toEqual([
      'google-description-missing',
      ...Array(MAX_FINDINGS_PER_CODE).fill('google-web-missing'),
    ]);
    expect(findings.at(-1).message).toContain('There are more like it.');
  });

  it('keeps each message to one short line, whatever the alert holds', async () => {
    const text = fc.string({ unit: 'binary', maxLength: 400, size: 'max' });
    await fc.assert(
      fc.property(text, (value) => {
        const { area } = withArea({
          polygon: [value],
          circle: [value],
          geocode: [{ valueName: 'profile:CAP-CP:Location:0.3', value }],
        }).info[0];
        const block = info({ event: value, expires: value, area, parameter: [minorChange(value)] });
        const odd = alert({ sender: value, references: value, info: [info(), block] });
        const findings = checkProfiles(odd, PROFILES, { earlier: [SECOND] });
        expect(findings).not.toEqual([]);
        for (const { message } of findings) expect(message).toMatch(/^\P{Cc}{1,300}$/u);
      }),
      { seed: 4 },
    );
  });

  it('has every rule in the manual, with its clause and level', () => {
    const manual = readFileSync(new URL('../../../../docs/profiles.md', import.meta.url), 'utf8');
    const rows = manual.matchAll(/^\| `?([\w.-]+)`? +\| `([a-z-]+)` +\| (\w+) /gm);
    const rules = Object.values(PROFILE_RULES).flat();
    expect([...rows].map((row) => row.slice(1))).toEqual(rules.map((rule) => rule.slice(0, 3)));
  });
});
