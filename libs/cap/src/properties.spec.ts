import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasTestData } from '../../../test/support/test-data.js';
import { readCap } from './read.js';
import {
  borderlineValues,
  mutatedDocuments,
  mutatedFixtures,
  validAlerts,
} from './testing/arbitraries.js';
import { set } from './testing/fixture.js';
import { schemaComplaint } from './testing/oasis-schema.js';
import { writeCap } from './write.js';

const forAll = (arbitrary, numRuns, check) =>
  fc.assert(fc.property(arbitrary, check), { seed: 1303, numRuns });

describe('for any input', () => {
  it('reads back what was written', async () => {
    await forAll(validAlerts, 300, (alert) => {
      expect(readCap(writeCap(alert)).alert).toEqual(alert);
    });
  });

  it('changes nothing of a valid alert in lenient mode but a ring that crosses itself', async () => {
    await forAll(validAlerts, 100, (alert) => {
      const reading = readCap(writeCap(alert), { lenient: true });
      expect(reading).toMatchObject({ conforming: true, needsReview: false });
      if (reading.findings.some(({ code }) => code === 'polygon-self-crossing')) return;
      expect(reading.alert).toEqual(alert);
    });
  });

  it('gives either an alert or an error, in text that a database can store', async () => {
    await forAll(fc.oneof(mutatedDocuments, fc.uint8Array()), 4000, (document) => {
      const reading = readCap(document);
      const { alert, identity, findings } = reading;
      expect(alert === undefined).toBe(findings.some(({ level }) => level === 'error'));
      if (alert) expect(alert).toMatchObject(identity);
      expect(findings.filter(({ line }) => !(line >= 1))).toEqual([]);
      // JSON escapes a surrogate only when it stands alone.
      expect(JSON.stringify(reading)).not.toMatch(/\\u0000|\\ud[89a-f]/);
    });
  });
});

describe.each([false, true])('for any mutated fixture (lenient: %s)', (lenient) => {
  it('gives an error, or an alert that passes the strict check once written', async () => {
    await forAll(mutatedFixtures, 1500, (document) => {
      const { alert, identity, findings, conforming } = readCap(document, {
        lenient,
        zone: '+05:00',
      });
      expect(alert === undefined).toBe(findings.some(({ level }) => level === 'error'));
      expect(JSON.stringify(findings)).not.toMatch(/\\u0000|\\ud[89a-f]/);
      if (!alert) return;
      expect(identity).toEqual({
        sender: alert.sender,
        identifier: alert.identifier,
        sent: alert.sent,
      });
      expect(readCap(writeCap(alert)).conforming).toBe(true);
      expect(readCap(document).conforming).toBe(conforming);
    });
  });
});

describe.skipIf(!hasTestData)('against libxml2 and the OASIS schema', () => {
  it('writes only what passes', async () => {
    await forAll(validAlerts, 300, (alert) => {
      expect(schemaComplaint(writeCap(alert))).toBeUndefined();
    });
  });

  it('accepts only the mutated documents that pass', async () => {
    await forAll(mutatedDocuments, 4000, (document) => {
      const { alert, findings } = readCap(document);
      if (!alert || findings.some(({ code }) => code === 'encoding-mismatch')) return;
      expect(schemaComplaint(document)).toBeUndefined();
      expect(schemaComplaint(writeCap(alert))).toBeUndefined();
    });
  });

  it('accepts only the mutated documents of each version that pass its schema', async () => {
    await forAll(mutatedFixtures, 1500, (document) => {
      const { alert, version, findings } = readCap(document);
      if (!alert || findings.some(({ code }) => code === 'encoding-mismatch')) return;
      expect(schemaComplaint(document, version)).toBeUndefined();
    });
  });

  it('accepts only the times, languages, numbers and URIs that pass', async () => {
    await forAll(borderlineValues, 4000, ([name, content]) => {
      const document = set(name, content);
      if (readCap(document).alert) expect(schemaComplaint(document)).toBeUndefined();
    });
  });
});
