import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseCircle, parsePolygon } from './shapes.js';

const ring = (...pairs) => [...pairs, pairs[0]].map(([lat, lon]) => ({ lat, lon }));

describe('parsePolygon', () => {
  it('reads latitude first, and compares the ends as numbers', () => {
    expect(parsePolygon('\n4,73\t5,73  -.5,+74. 4.0,73.00 ')).toEqual(
      ring([4, 73], [5, 73], [-0.5, 74]),
    );
  });

  it('carries a longitude just past 180 across the antimeridian', () => {
    expect(parsePolygon('1,-180 2,-180.5 3,181 1,-180')).toEqual(
      ring([1, -180], [2, 179.5], [3, -179]),
    );
  });

  it('swaps the coordinates when no point can be read otherwise', () => {
    expect(parsePolygon('99,8 100,8 100,9 99,8')).toEqual(ring([8, 99], [8, 100], [9, 100]));
  });

  it.each([
    '',
    '1,1 2,2 1,1',
    '1,1 2,1 2,2 1,2',
    '1,1 2,1,0 2,2 1,1',
    '1,1 2, 2,2 1,1',
    '1,1 2.2.2,1 2,2 1,1',
    '1,1 -,1 2,2 1,1',
    '1,1 0x2,1 2,2 1,1',
    '1,1 2,201 2,2 1,1',
    '89,23 91,23 91,24 89,23',
  ])('cannot use %j', (text) => {
    expect(parsePolygon(text)).toBeUndefined();
  });
});

describe('parseCircle', () => {
  it.each([
    ['4.17,73.51 25', { lat: 4.17, lon: 73.51, radiusKm: 25 }],
    ['-90,180 0', { lat: -90, lon: 180, radiusKm: 0 }],
    ['-17,180.5 10', { lat: -17, lon: -179.5, radiusKm: 10 }],
    ['100,8 10', { lat: 8, lon: 100, radiusKm: 10 }],
  ])('reads %s', (text, circle) => {
    expect(parseCircle(text)).toEqual(circle);
  });

  it.each(['', '4,73', '4,73,25', '4,73 -1', '4,73 25 km', '4,73 1e999', '95,95 1'])(
    'cannot use %j',
    (text) => {
      expect(parseCircle(text)).toBeUndefined();
    },
  );

  it('reads every coordinate exactly, to any number of places', async () => {
    const degrees = fc.double({ min: -90, max: 90, noNaN: true });
    await fc.assert(
      fc.property(degrees, fc.integer({ min: 0, max: 20 }), (value, places) => {
        const text = value.toFixed(places);
        expect(parseCircle(`${text},${value + 0} 1`)).toMatchObject({
          lat: Number(text),
          lon: value + 0,
        });
      }),
      { seed: 12, numRuns: 2000 },
    );
  });
});
