import { describe, expect, it } from 'vitest';
import { hasTestData, readTestData } from '../../../test/support/test-data.js';
import { readCap } from './read.js';
import { parseCircle, parsePolygon } from './shapes.js';
import { schemaComplaint } from './testing/oasis-schema.js';
import { writeCap } from './write.js';

const files = hasTestData ? Object.entries(JSON.parse(readTestData('cap-expected.json'))) : [];
const current = files.filter(([, { version }]) => version === '1.2');
const older = files.filter(([, { version }]) => version === '1.0' || version === '1.1');
const conforms = ([, facts]) => facts.schemaValid && facts.capLibrary.cap.pass;

const read = (file) => readCap(readTestData('cap', file));
const areasOf = (alert) => alert.info.flatMap(({ area }) => area);

// The listed facts have single spaces, and an empty text for an absent element.
const collapsed = (text = '') => text.replace(/\s+/g, ' ');

function factsOf(alert) {
  const [first] = alert.info;
  const count = (name) => areasOf(alert).flatMap((area) => area[name]).length;
  return {
    identifier: alert.identifier,
    sender: alert.sender,
    status: alert.status,
    msgType: alert.msgType,
    infos: alert.info.length,
    firstEvent: first ? collapsed(first.event) : null,
    firstHeadline: first ? collapsed(first.headline) : null,
    polygons: count('polygon'),
    circles: count('circle'),
    geocodes: count('geocode'),
  };
}

const withUtcAsWritten = (alert) =>
  JSON.parse(JSON.stringify(alert), (name, value) =>
    ['sent', 'effective', 'onset', 'expires'].includes(name)
      ? value.replace('+00:00', '-00:00')
      : value,
  );

describe.skipIf(!hasTestData)('alerts as agencies issued them', () => {
  it('has the 111 that both the schema and cap-library pass', () => {
    expect(current.filter(conforms)).toHaveLength(111);
  });

  it.each(current.filter(conforms))('reads and writes %s', (file, facts) => {
    const { alert, findings } = read(file);
    expect(findings.filter(({ level }) => level === 'error')).toEqual([]);
    expect(facts).toMatchObject(factsOf(alert));
    for (const { polygon, circle } of areasOf(alert)) {
      expect([...polygon.map(parsePolygon), ...circle.map(parseCircle)]).not.toContain(undefined);
    }

    const written = writeCap(alert);
    expect(schemaComplaint(written)).toBeUndefined();
    expect(readCap(written).alert).toStrictEqual(withUtcAsWritten(alert));
  });

  it.each(current.filter((entry) => !conforms(entry)))('refuses %s', (file) => {
    expect(read(file).alert).toBeUndefined();
  });

  it.each(older)('names the cause for %s', (file) => {
    const codes = read(file).findings.map(({ code }) => code);
    expect(codes).toEqual([expect.toBeOneOf(['version-unsupported', 'encoding-invalid'])]);
  });

  it.each([
    ['th-tmd--2025.xml', 'coordinates-swapped', 'southern Thailand', [5, 12], [97, 103]],
    ['gdacs--1470644.xml', 'longitude-wrapped', 'the sea off Fiji', [-24, -21], [178, 180]],
  ])('reads %s with %s, and places it in %s', (file, code, _, latitudes, longitudes) => {
    const { alert, findings } = read(file);
    expect(findings).toContainEqual(expect.objectContaining({ code, level: 'warning' }));
    const within = (value, [least, most]) => value >= least && value <= most;
    const strays = areasOf(alert)
      .flatMap(({ polygon }) => polygon.flatMap(parsePolygon))
      .filter(({ lat, lon }) => !within(lat, latitudes) || !within(Math.abs(lon), longitudes));
    expect(strays).toEqual([]);
  });
});
