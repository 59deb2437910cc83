import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { SIGNATURE, signed } from '../testing/fixture.js';
import { encodeUper, uperToXml } from './index.js';
import { alertsFor, BARE } from './testing/alerts.js';
import { fromHex, toHex } from './testing/bytes.js';
import { expectedXml } from './testing/expected.js';

/*
 * asn1tools 0.169.0 made these from the alerts in testing/alerts.ts. docs/uper.md says how. A long
 * vector is kept as its length and digest, which pin its bytes as well.
 */
const VECTORS = JSON.parse(readFileSync(new URL('testing/vectors.json', import.meta.url), 'utf8'));

const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

describe.each(['1.1', '1.2'])('CAP %s against an independent encoder', (version) => {
  it.each(Object.entries(alertsFor(version)))('agrees both ways on %s', (name, alert) => {
    const vector = VECTORS[version][name];
    const bytes = encodeUper(alert, version);
    if (vector.hex) expect(toHex(bytes)).toBe(vector.hex);
    else expect({ length: bytes.length, sha256: sha256(bytes) }).toEqual(vector);

    expect(uperToXml(bytes)).toEqual({ xml: expectedXml(alert, version), version });
  });
});

describe('what an independent encoder writes and this one does not', () => {
  it('reads heights in base 2', () => {
    const { xml } = uperToXml(fromHex(VECTORS['1.2'].heights.hexInBase2));
    expect(xml).toBe(expectedXml(alertsFor('1.2').heights, '1.2'));
  });

  it('puts a signature back as markup', () => {
    const { xml } = uperToXml(fromHex(VECTORS['1.2'].signed.hex));
    expect(xml).toBe(signed(expectedXml(BARE, '1.2')).replace(SIGNATURE, `  ${SIGNATURE}\n`));
  });
});
