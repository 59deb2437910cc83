import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Report } from '../report.js';
import { validAlerts } from '../testing/arbitraries.js';
import { parseXml } from '../xml/parse.js';
import { encodeUper, readUper, uperToXml } from './index.js';
import { alertsFor, responseTypesOf } from './testing/alerts.js';
import { fromBits, toBits } from './testing/bytes.js';
import { expectedXml } from './testing/expected.js';

const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.property(arbitrary, check), { seed: 1303, numRuns });

const validAlerts11 = validAlerts.map((alert) => ({
  ...alert,
  info: alert.info.map((info) => ({
    ...info,
    responseType: info.responseType.filter((type) => responseTypesOf('1.1').includes(type)),
  })),
}));

const FIXTURES = ['1.1', '1.2'].flatMap((version) => {
  const alerts = alertsFor(version);
  const names = ['every field', 'Thaana', 'every range of years', 'sizes', 'heights'];
  return names.map((name) => toBits(encodeUper(alerts[name], version)));
});

// Bits are spliced rather than bytes, because no field is aligned. 11000100 claims 65,536 items.
const splices = fc.tuple(
  fc.noBias(fc.nat()),
  fc.constantFrom(0, 1, 1, 8, 8, 64),
  fc.constantFrom('', '0', '1', '00000000', '11111111', '10111111', '11000100'),
);

const mutations = fc
  .tuple(fc.constantFrom(...FIXTURES), fc.array(splices, { minLength: 1, maxLength: 3 }))
  .map(([fixture, changes]) =>
    changes.reduce((bits, [place, removed, added]) => {
      const at = place % bits.length;
      return bits.slice(0, at) + added + bits.slice(at + removed);
    }, fixture),
  )
  .map(fromBits);

/** The most is `    <responseType>Evacuate</responseType>` and a line break for three bits. */
const MAX_EXPANSION = 112;

describe('UPER, for any input', () => {
  it('reads back the CAP 1.2 that was written', async () => {
    await forAll(validAlerts, 100, (alert) => {
      expect(readUper(encodeUper(alert)).alert).toEqual(alert);
    });
  });

  it('reads back the CAP 1.1 that was written', async () => {
    await forAll(validAlerts11, 100, (alert) => {
      const xml = expectedXml(alert, '1.1');
      expect(uperToXml(encodeUper(alert, '1.1'))).toEqual({ xml, version: '1.1' });
    });
  });

  it('gives well-formed XML in proportion to the input, or one error', async () => {
    const outcomes = new Set();
    await forAll(fc.oneof(mutations, mutations, fc.uint8Array()), 2000, (bytes) => {
      const { xml, findings } = uperToXml(bytes);
      outcomes.add(findings?.[0].code ?? 'decoded');
      if (findings) {
        expect(findings).toMatchObject([{ level: 'error', code: expect.stringMatching(/^uper-/) }]);
        return;
      }
      expect(xml.length).toBeLessThan(bytes.length * MAX_EXPANSION);
      expect(parseXml(xml, new Report()).isComplete).toBe(true);
      const reading = readUper(bytes);
      expect(reading.alert === undefined).toBe(
        reading.findings.some(({ level }) => level === 'error'),
      );
    });
    // The mutations reach success and every fault but the size limit.
    expect(outcomes.size).toBe(6);
  });
});
