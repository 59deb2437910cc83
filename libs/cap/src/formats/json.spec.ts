import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { validAlerts } from '../testing/arbitraries.js';
import { goodAlert } from '../testing/fixture.js';
import { readJson } from './json.js';

const faults = (value, options) =>
  readJson(value, options).findings.map(({ level, code, path }) => [level, code, path]);
const withInfo = (change) => ({ ...goodAlert(), info: [{ ...goodAlert().info[0], ...change }] });

describe('readJson', () => {
  it('reads back what was written, with or without its empty arrays', async () => {
    const withoutEmpty = (_, value) => (Array.isArray(value) && !value.length ? undefined : value);
    const property = fc.property(validAlerts, (alert) => {
      expect(readJson(JSON.parse(JSON.stringify(alert))).alert).toEqual(alert);
      expect(readJson(JSON.parse(JSON.stringify(alert, withoutEmpty))).alert).toEqual(alert);
    });
    await fc.assert(property, { seed: 8259, numRuns: 200 });
  });

  it('takes fields in any order, and null for absent', () => {
    const reversed = Object.fromEntries(Object.entries(goodAlert()).reverse());
    expect(readJson({ ...reversed, restriction: null })).toMatchObject({
      alert: goodAlert(),
      findings: [],
    });
  });

  it.each([
    [{ severity: 'Huge' }, 'value-not-allowed', 'severity'],
    [{ event: undefined }, 'element-missing', 'event'],
    [{ colour: 'red' }, 'element-unexpected', 'colour'],
    [{ '<a>': 'red' }, 'json-invalid', '<a>'],
    [{ category: 'Met' }, 'json-invalid', 'category'],
    [{ event: { en: 'Swell' } }, 'json-invalid', 'event'],
    [{ event: 'Swell\u0000' }, 'json-invalid', 'event'],
    [{ area: ['Malé'] }, 'json-invalid', 'area[1]'],
    [{ area: [{ areaDesc: 'Malé', circle: ['4,73'] }] }, 'circle-invalid', 'area[1]/circle[1]'],
  ])('refuses %j with one finding', (change, code, step) => {
    expect(faults(withInfo(change))).toEqual([['error', code, `/alert/info[1]/${step}`]]);
    expect(readJson(withInfo(change)).alert).toBeUndefined();
  });

  it('names a field as a program would', () => {
    const [{ message }] = readJson(withInfo({ headline: 7 })).findings;
    expect(message).toBe('info[0].headline must be a string, not a number.');
  });

  it('mends a lone value or a number when lenient', () => {
    const reading = readJson(withInfo({ category: 'Met', headline: 7 }), { lenient: true });
    expect(reading.alert.info[0]).toMatchObject({ category: ['Met'], headline: '7' });
    expect(reading.findings.map(({ code }) => code)).toEqual(['json-repaired', 'json-repaired']);
    expect(reading.conforming).toBe(false);
  });

  it('gives either an alert or an error for any value', async () => {
    const anything = fc.anything({ maxDepth: 1, maxKeys: 3 });
    const field = fc.constantFrom(...Object.keys(goodAlert().info[0]));
    const changed = fc.tuple(field, anything).map(([name, value]) => withInfo({ [name]: value }));
    const property = fc.property(fc.oneof(anything, changed), fc.boolean(), (value, lenient) => {
      const { alert, findings } = readJson(value, { lenient });
      expect(alert === undefined).toBe(findings.some(({ level }) => level === 'error'));
    });
    await fc.assert(property, { seed: 8259, numRuns: 200 });
  });
});
