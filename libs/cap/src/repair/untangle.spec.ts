import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { untangle } from './untangle.js';

const closed = (points) => [...points, points[0]];
const ringOf = (...pairs) => closed(pairs.map(([lat, lon]) => ({ lat, lon })));

function windingAround(ring, { lat, lon }) {
  let winding = 0;
  for (const [index, to] of ring.slice(1).entries()) {
    const from = ring[index];
    if (from.lat <= lat === to.lat <= lat) continue;
    const crossing = from.lon + ((lat - from.lat) / (to.lat - from.lat)) * (to.lon - from.lon);
    if (crossing > lon) winding += Math.sign(to.lat - from.lat);
  }
  return winding;
}

describe('untangle', () => {
  it.each([
    ['is simple', ringOf([0, 0], [0, 2], [2, 2], [2, 0])],
    ['only touches itself', ringOf([0, 0], [1, 1], [0, 2], [2, 2], [1, 1], [2, 0])],
    ['spans the antimeridian', ringOf([0, 179], [1, -179], [3, -178], [4, 178], [2, 177])],
  ])('leaves a ring that %s', (_, ring) => {
    expect(untangle(ring)).toBeUndefined();
  });

  it('covers the same ground, and leaves no crossing in a ring that it redraws', async () => {
    const degrees = (offset) => fc.noBias(fc.nat(9999)).map((n) => n / 1000 + offset);
    const corners = fc.array(fc.record({ lat: degrees(0), lon: degrees(0) }), {
      minLength: 4,
      maxLength: 9,
    });
    const places = fc.array(fc.record({ lat: degrees(1 / 3001), lon: degrees(1 / 7001) }), {
      minLength: 30,
      maxLength: 30,
    });
    await fc.assert(
      fc.property(corners.map(closed), places, (ring, probes) => {
        const redrawn = untangle(ring);
        fc.pre(redrawn !== undefined && redrawn !== ring);
        const inside = (outline) => probes.map((place) => windingAround(outline, place) !== 0);
        expect(inside(redrawn)).toEqual(inside(ring));
        expect(untangle(redrawn)).toBeUndefined();
      }),
      { seed: 84, numRuns: 1000 },
    );
  });
});
