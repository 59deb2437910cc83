import { describe, expect, it } from 'vitest';
import { hasTestData, readTestData } from '../../../test/support/test-data.js';
import { openContainer } from './containers/index.js';
import { readCap } from './read.js';
import { parsePolygon } from './shapes.js';
import { schemaComplaint } from './testing/oasis-schema.js';
import { writeCap } from './write.js';

const files = hasTestData ? Object.entries(JSON.parse(readTestData('cap-expected.json'))) : [];

/** Facts of a file that no conforming alert can have. */
const UNREACHABLE_FACTS = {
  // CAP 1.2, 3.2.1: a sender must not include spaces.
  'in-imd--patna-thunderstorm.xml': { sender: 'IMD_Patna' },
};

/** The zones that an operator would set for sources whose times have no offset. */
const ZONES = { 'in-imd--patna-thunderstorm.xml': 'Asia/Kolkata' };

/** Where the strict verdict differs from that of the schema and cap-library together. */
const DECIDED_BY_CLAUSE = {
  // CAP 1.2, 3.3.1: coordinates are those of EPSG 4326, within ±90 and ±180 degrees.
  'th-tmd--2025.xml': false,
  'gdacs--1470644.xml': false,
  // CAP 1.1, data dictionary: an element may be null unless it is constrained. These have <polygon/>.
  'us-nws--5c2cf27b.xml': true,
  'us-nws--wind-advisory-2014.xml': true,
};

function readLeniently(file) {
  const bytes = readTestData('cap', file);
  const document = openContainer(bytes)?.entries[0].document ?? bytes;
  return readCap(document, { lenient: true, zone: ZONES[file] });
}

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
  it('has all 142', () => {
    expect(files).toHaveLength(142);
  });

  it.each(files)('reads %s leniently, and writes it as CAP 1.2', (file, facts) => {
    const { alert, findings, version } = readLeniently(file);
    expect(findings.filter(({ level }) => level === 'error')).toEqual([]);
    expect({ ...facts, ...UNREACHABLE_FACTS[file] }).toMatchObject(factsOf(alert));
    expect(version ?? null).toBe(facts.version);

    const written = writeCap(alert);
    expect(schemaComplaint(written)).toBeUndefined();
    expect(readCap(written).alert).toStrictEqual(withUtcAsWritten(alert));
  });

  it.each(files)('gives the strict verdict on %s', (file, { schemaValid, capLibrary }) => {
    const { alert } = readCap(readTestData('cap', file));
    const isValid = schemaValid && (DECIDED_BY_CLAUSE[file] ?? capLibrary.cap.pass);
    expect(alert !== undefined).toBe(isValid);
  });

  it('does not take a wrapper of several alerts for one', () => {
    const { findings } = readCap(readTestData('cap', 'se-smhi--alerts-wrapper.xml'), {
      lenient: true,
    });
    expect(findings).toMatchObject([{ code: 'not-cap' }]);
  });

  it.each([
    ['th-tmd--2025.xml', 'coordinates-swapped', 'southern Thailand', [5, 12], [97, 103]],
    ['gdacs--1470644.xml', 'longitude-wrapped', 'the sea off Fiji', [-24, -21], [178, 180]],
  ])('reads %s with %s, and places it in %s', (file, code, _, latitudes, longitudes) => {
    const { alert, findings } = readLeniently(file);
    expect(findings).toContainEqual(expect.objectContaining({ code, level: 'warning' }));
    const within = (value, [least, most]) => value >= least && value <= most;
    const strays = areasOf(alert)
      .flatMap(({ polygon }) => polygon.flatMap(parsePolygon))
      .filter(({ lat, lon }) => !within(lat, latitudes) || !within(Math.abs(lon), longitudes));
    expect(strays).toEqual([]);
  });
});
