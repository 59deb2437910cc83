import { describe, expect, it } from 'vitest';
import { geocode, reaches } from './testing/builders.js';

/** The answer in both directions, which must be the same. */
function overlap(first, second) {
  const forwards = reaches({ geocode: [first.geocode] }, second);
  expect(reaches({ geocode: [second.geocode] }, first)).toBe(forwards);
  return forwards;
}

describe('geocodes', () => {
  it('match without regard to case or surrounding space', () => {
    expect(overlap(geocode('UGC', 'NMZ504'), geocode(' ugc\n', 'nmz504 '))).toBe(true);
  });

  it('do not match across schemes', () => {
    expect(overlap(geocode('CISORP', '3506'), geocode('SGC', '3506'))).toBe(false);
  });

  it('have no hierarchy in an unknown scheme', () => {
    expect(overlap(geocode('District', '35'), geocode('District', '3506'))).toBe(false);
  });
});

describe('SGC codes', () => {
  it.each([
    ['a province holds its divisions', '35', '3506', true],
    ['a province holds its subdivisions', '35', '3506008', true],
    ['a division holds its subdivisions', '3506', '3506008', true],
    ['neighbouring subdivisions are apart', '3506008', '3506009', false],
    ['a division does not hold the subdivisions of another', '3506', '3507004', false],
  ])('%s', (_, first, second, expected) => {
    expect(overlap(geocode('SGC', first), geocode('SGC', second))).toBe(expected);
  });

  it('are the CAP-CP location list, in any version', () => {
    const division = geocode('profile:CAP-CP:Location:0.3', '3506');
    expect(overlap(division, geocode('profile:CAP-CP:Location:1.0', '3506008'))).toBe(true);
    expect(overlap(division, geocode('SGC', '35'))).toBe(true);
  });
});

describe('SAME codes', () => {
  it.each([
    ['a county holds its parts', '006037', '106037', true],
    ['a state holds its counties and their parts', '006000', '106037', true],
    ['the nation holds everything', '000000', '106037', true],
    ['a part of a state counts as the whole state', '106000', '006037', true],
    ['two parts of a county are apart', '106037', '206037', false],
    ['two counties are apart', '006037', '006059', false],
    ['a county number means nothing in another state', '006037', '041037', false],
    ['a code of another length matches itself', '020900000', '020900000', true],
    ['a code of another length is outside the hierarchy', '020900000', '020000', false],
  ])('%s', (_, first, second, expected) => {
    expect(overlap(geocode('SAME', first), geocode('SAME', second))).toBe(expected);
  });

  it('are also published as FIPS6', () => {
    expect(overlap(geocode('FIPS6', '035045'), geocode('SAME', '035000'))).toBe(true);
  });
});
