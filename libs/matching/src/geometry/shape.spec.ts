import * as fc from 'fast-check';
import geographiclib from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { box, circle, point, polygon, reaches } from '../testing/builders.js';

const ring = (text) => ({ polygon: [text] });
const disc = (text) => ({ circle: [text] });
const thousandths = (min, max) =>
  fc.integer({ min: min * 1000, max: max * 1000 }).map((value) => value / 1000);

/** Where a walk along the ellipsoid ends. */
function walk({ lat, lon }, bearing, km) {
  const end = geographiclib.Geodesic.WGS84.Direct(lat, lon, bearing, km * 1000);
  return { lat: end.lat2, lon: end.lon2 };
}

describe('a polygon', () => {
  const square = ring(box(0, 0, 10, 10));

  it('covers its inside, its edges and its corners, and nothing a metre beyond', () => {
    expect(reaches(square, point(5, 5))).toBe(true);
    expect(reaches(square, point(10, 5))).toBe(true);
    expect(reaches(square, point(10, 10))).toBe(true);
    expect(reaches(square, point(10.00001, 5))).toBe(false);
  });

  it('covers a decimal coordinate on a sloping edge', () => {
    const triangle = ring('4.1,73.1 4.4,73.7 4.1,73.7 4.1,73.1');
    expect(reaches(triangle, point(4.2, 73.3))).toBe(true);
    expect(reaches(triangle, point(4.3, 73.5))).toBe(true);
    expect(reaches(triangle, point(4.300001, 73.5))).toBe(false);
  });

  it('leaves out a bay in its outline', () => {
    const horseshoe = ring('0,0 0,9 9,9 9,6 3,6 3,3 9,3 9,0 0,0');
    expect(reaches(horseshoe, point(6, 4.5))).toBe(false);
    expect(reaches(horseshoe, circle(6, 4.5, 100))).toBe(false);
    expect(reaches(horseshoe, polygon(box(4, 4, 8, 5)))).toBe(false);
  });

  it('covers both halves of a bow tie, and ground that it circles twice', () => {
    const bowTie = ring('0,0 10,10 0,10 10,0 0,0');
    expect(reaches(bowTie, point(5, 1))).toBe(true);
    expect(reaches(bowTie, point(5, 9))).toBe(true);
    expect(reaches(bowTie, point(1, 5))).toBe(false);
    expect(reaches(ring('10,0 -8,6 3,-9 3,9 -8,-6 10,0'), point(0, 0))).toBe(true);
  });

  it('is a line or a point when it has no area', () => {
    expect(reaches(ring('0,0 2,2 4,4 0,0'), point(1, 1))).toBe(true);
    expect(reaches(ring('0,0 2,2 4,4 0,0'), point(1, 2))).toBe(false);
    expect(reaches(ring('3,3 3,3 3,3 3,3'), polygon(box(0, 0, 5, 5)))).toBe(true);
    expect(reaches(square, polygon('-1,5 11,5'))).toBe(true);
  });

  it.each([
    ['inside it', box(4, 4, 6, 6)],
    ['around it', box(-5, -5, 15, 15)],
    ['crossing it with no corner inside', box(4, -5, 6, 15)],
    ['sharing one corner', box(10, 10, 12, 12)],
    ['whose closing edge is left unwritten', '-5,5 5,-20 15,5'],
  ])('touches a polygon %s', (_, text) => {
    expect(reaches(square, polygon(text))).toBe(true);
  });

  it('touches a circle inside it, around it, or over the middle of an edge', () => {
    expect(reaches(square, circle(5, 5, 1))).toBe(true);
    expect(reaches(square, circle(-1, -1, 3000))).toBe(true);
    expect(reaches(disc('-1,3.3 110.575'), polygon(box(0, 0, 10, 10)))).toBe(true);
    expect(reaches(disc('-1,3.3 110.574'), polygon(box(0, 0, 10, 10)))).toBe(false);
  });
});

describe('a circle', () => {
  it('is measured on the ellipsoid, where a degree north is shorter than a degree east', () => {
    expect(reaches(disc('0,0 111'), point(1, 0))).toBe(true);
    expect(reaches(disc('0,0 111'), point(0, 1))).toBe(false);
  });

  it('is its centre when it has no radius', () => {
    expect(reaches(disc('4,73 0'), point(4, 73))).toBe(true);
    expect(reaches(disc('4,73 0'), polygon(box(3, 72, 5, 74)))).toBe(true);
    expect(reaches(disc('4,73 0'), circle(4, 73.01, 2))).toBe(true);
    expect(reaches(disc('4,73 0'), point(4, 73.00001))).toBe(false);
  });

  it('reaches over a pole', () => {
    expect(reaches(disc('89,0 250'), point(89, 180))).toBe(true);
    expect(reaches(disc('89,0 200'), point(89, 180))).toBe(false);
    expect(reaches(disc('89,0 250'), polygon(box(88, 170, 89, -170)))).toBe(true);
  });

  it('covers the Earth when it is wide enough', () => {
    expect(reaches(disc('10,20 20004'), point(-10, -160))).toBe(true);
  });

  it('covers its rim and nothing a centimetre beyond, anywhere on Earth', async () => {
    const centres = fc.record({ lat: thousandths(-90, 90), lon: thousandths(-180, 180) });
    const radii = fc.oneof(thousandths(0, 20), thousandths(0, 9000));
    await fc.assert(
      fc.property(centres, thousandths(0, 360), radii, radii, (centre, bearing, km, otherKm) => {
        const area = disc(`${centre.lat},${centre.lon} ${km}`);
        for (const [gapKm, expected] of [
          [0, true],
          [1e-5, false],
        ]) {
          const neighbour = { ...walk(centre, bearing, km + otherKm + gapKm), radiusKm: otherKm };
          expect(reaches(area, { point: walk(centre, bearing, km + gapKm) })).toBe(expected);
          expect(reaches(area, { circle: neighbour })).toBe(expected);
        }
      }),
      { seed: 84, numRuns: 500 },
    );
  });

  it('touches an edge that grazes its rim, and none a centimetre further off', async () => {
    const centres = fc.record({ lat: thousandths(-75, 75), lon: thousandths(-180, 180) });
    const overhang = thousandths(0, 40);
    await fc.assert(
      fc.property(centres, thousandths(0, 1000), overhang, overhang, (centre, km, west, east) => {
        const area = disc(`${centre.lat},${centre.lon} ${km}`);
        const northOfRim = (gapKm) =>
          polygon(box(walk(centre, 0, km + gapKm).lat, centre.lon - west, 89, centre.lon + east));
        expect(reaches(area, northOfRim(0))).toBe(true);
        expect(reaches(area, northOfRim(1e-5))).toBe(false);
      }),
      { seed: 84, numRuns: 200 },
    );
  });
});

describe('at the antimeridian', () => {
  it.each([
    ['with a change of sign', box(-20, 175, -15, -175)],
    ['with longitudes past 180', box(-20, 175, -15, 185)],
    [
      'with corners on both sides of the line',
      '-20,175 -20,180 -20,-180 -20,-175 -15,-175 -15,-180 -15,180 -15,175 -20,175',
    ],
  ])('a polygon written %s takes the short way', (_, text) => {
    const reached = [178, 180, -180, -178, 174, -174, 0].filter((lon) =>
      reaches(ring(text), point(-17, lon)),
    );
    expect(reached).toEqual([178, 180, -180, -178]);
  });

  it('180 and -180 are one line', () => {
    expect(reaches(ring(box(0, 170, 10, 180)), point(5, -180))).toBe(true);
    expect(reaches(ring(box(0, -180, 10, -170)), polygon(box(0, 170, 10, 180)))).toBe(true);
  });

  it('a circle reaches across', () => {
    expect(reaches(disc('0,179.9 30'), point(0, -179.9))).toBe(true);
    expect(reaches(disc('0,-179.9 1'), circle(0, 179.9, 30))).toBe(true);
  });
});

describe('a very wide polygon', () => {
  const longitudes = [-180, -100, 0, 73, 179.9, 180];
  const reachedAt = (text, lat) => longitudes.filter((lon) => reaches(ring(text), point(lat, lon)));

  it.each([-90, -45, 0, 89, 90])('from -90,-180 to 90,180 covers latitude %d', (lat) => {
    expect(reachedAt(box(-90, -180, 90, 180), lat)).toEqual(longitudes);
  });

  it.each([
    ['four corners', box(10, -180, 20, 180)],
    ['a repeated corner', '10,-180 10,180 10,180 20,180 20,-180 10,-180'],
    ['corners along one side', '10,-180 10,-60 10,60 10,180 20,180 20,-180 10,-180'],
  ])('from -180 to 180 with %s is a band round the Earth', (_, text) => {
    expect(reachedAt(text, 15)).toEqual(longitudes);
    expect(reachedAt(text, 25)).toEqual([]);
    expect(reachedAt(text, 5)).toEqual([]);
  });

  it('spans more than half the Earth when corners lead the way', () => {
    const text = '0,-120 0,0 0,120 10,120 10,0 10,-120 0,-120';
    expect(reachedAt(text, 5)).toEqual([-100, 0, 73]);
  });

  it.each([
    ['eastwards', '70,0 70,120 70,-120 70,0', 1],
    ['westwards', '-70,0 -70,-120 -70,120 -70,0', -1],
    ['from -180 to 180', '70,-180 72,-60 68,60 70,180 70,-180', 1],
    ['and on to the pole', '-70,-180 -70,0 -70,180 -90,180 -90,-180 -70,-180', -1],
  ])('that goes round a pole %s covers the cap', (_, text, hemisphere) => {
    expect(reachedAt(text, 80 * hemisphere)).toEqual(longitudes);
    expect(reachedAt(text, 90 * hemisphere)).toEqual(longitudes);
    expect(reachedAt(text, 60 * hemisphere)).toEqual([]);
    expect(reachedAt(text, -80 * hemisphere)).toEqual([]);
  });

  it('that doubles back on its way round a pole leaves out the inlet', () => {
    const text = '60,0 60,120 60,-120 80,-20 80,20 70,20 70,-10 60,0';
    expect(reaches(ring(text), point(75, 10))).toBe(false);
    expect(reaches(ring(text), point(65, 10))).toBe(true);
  });

  it('that reaches a pole covers it under any longitude', () => {
    expect(reaches(ring(box(80, 10, 90, 20)), point(90, -100))).toBe(true);
  });
});
