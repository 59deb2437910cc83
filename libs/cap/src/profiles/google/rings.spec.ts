import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { box } from '../testing/fixture.js';
import { crossesItself, findOverlap, hasHole, ringsOf } from './rings.js';

const overlap = (...polygons) => findOverlap(ringsOf(polygons)) !== undefined;

describe('rings', () => {
  it.each([
    ['a repeated point', '0,0 0,1 0,1 1,1 1,0 0,0'],
    ['a spike', '0,0 0,1 0.3,2.7 0,1 1,1 1,0 0,0'],
    ['two lobes that touch', '0,0 0,1 1,1 1,2 2,2 2,1 1,1 1,0 0,0'],
    ['a ring across the antimeridian', '0,179 1,-179 0,-178 4,-178 2,-179.5 4,178 0,179'],
    ['the whole world', box(-90, -180, 90, 180)],
  ])('takes %s for a plain outline', (_, polygon) => {
    const [ring] = ringsOf([polygon]);
    expect([crossesItself(ring), hasHole(ring)]).toEqual([false, false]);
  });

  it('finds a twist that passes through one of the points', () => {
    expect(hasHole(ringsOf(['0,0 1,1 2,2 0,2 1,1 2,0 0,0'])[0])).toBe(true);
  });

  it('finds one crossing in an outline of many points', () => {
    const points = Array.from({ length: 20_000 }, (_, index) => {
      const angle = (index / 10_000) * Math.PI;
      const radius = index % 2 ? 20 : 20.01;
      return `${radius * Math.sin(angle)},${radius * Math.cos(angle)}`;
    });
    const crosses = (list) => crossesItself(ringsOf([[...list, list[0]].join(' ')])[0]);
    expect(crosses(points)).toBe(false);
    expect(crosses(points.with(10_000, '0.5,25'))).toBe(true);
  });

  it('does not take a shared sloping border for an overlap', () => {
    expect(overlap('0,0 1,3 1,0 0,0', '0,0 0.333334,1 1,3 0,3 0,0')).toBe(false);
  });

  it('finds an overlap across the antimeridian', () => {
    expect(overlap(box(0, 179, 2, -179), box(1, -179.5, 3, -178))).toBe(true);
  });

  it('finds an overlap of two rectangles exactly when they share ground', async () => {
    const range = fc
      .uniqueArray(fc.nat(5), { minLength: 2, maxLength: 2 })
      .map((ends) => ends.sort());
    const meet = ([a, b], [c, d]) => Math.max(a, c) < Math.min(b, d);
    const rectangle = (lats, lons) => box(lats[0], lons[0], lats[1], lons[1]);
    await fc.assert(
      fc.property(range, range, range, range, (lats, lons, otherLats, otherLons) => {
        expect(overlap(rectangle(lats, lons), rectangle(otherLats, otherLons))).toBe(
          meet(lats, otherLats) && meet(lons, otherLons),
        );
      }),
      { seed: 4, numRuns: 500 },
    );
  });
});
