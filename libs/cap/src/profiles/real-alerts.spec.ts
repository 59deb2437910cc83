import { describe, expect, it } from 'vitest';
import { hasTestData, readTestData } from '../../../../test/support/test-data.js';
import { readCap } from '../read.js';
import { EVENT_CODES } from './cap-cp/event-codes.js';
import { checkProfiles, PROFILES, profilesClaimedBy } from './check.js';
import { parseCodeList } from './code-list.js';

/** Our code for each error of Google's cap-library. */
const GOOGLE_CODES = {
  CATEGORIES_MUST_MATCH: 'categories-differ',
  CIRCLE_POLYGON_OR_GEOCODE_IS_REQUIRED: 'area-undefined',
  DESCRIPTION_IS_REQUIRED: 'description-missing',
  EVENT_CODES_MUST_MATCH: 'event-codes-differ',
  EXPIRES_IS_REQUIRED: 'expires-missing',
  INFO_IS_REQUIRED: 'info-missing',
  WEB_IS_REQUIRED: 'web-missing',
};

/** The files that cap-library passes and a profile's own text does not, with our errors. */
const DIFFERENCES = {
  google: {
    // The row for <expires>: it "must come after <effective>". cap-library lets the two be equal.
    'fr-meteofrance--avalanche-meteoalarm.xml': ['google-expires-too-early'],
    'us-ntwc--paaq-4-mg5a94.xml': ['google-expires-too-early'],
  },
  'cap-cp': {
    // Rule 16.1: MinorChange "may only be used when the <msgType> is Update". This is an Alert.
    'ca-pelmorex--sample09-minor-update.xml': ['cap-cp-minor-change-not-update'],
  },
};

describe.skipIf(!hasTestData)('profiles on real alerts', () => {
  const expected = hasTestData ? JSON.parse(readTestData('cap-expected.json')) : {};
  const files = Object.keys(expected).filter((file) => expected[file].capLibrary.google);
  const alerts = new Map();

  function alertIn(file) {
    if (!alerts.has(file)) {
      alerts.set(file, readCap(readTestData('cap', file), { lenient: true }).alert);
    }
    return alerts.get(file);
  }

  function errorsIn(file, profile, options) {
    const errors = checkProfiles(alertIn(file), [profile], options).filter(
      ({ level }) => level === 'error',
    );
    return [...new Set(errors.map(({ code }) => code))];
  }

  it('reads every file that cap-library reads', () => {
    expect(files.length).toBeGreaterThan(100);
    expect(files.filter((file) => !alertIn(file))).toEqual([]);
  });

  it.each(PROFILES)('gives the %s verdict of cap-library, but for the listed files', (profile) => {
    const differences = files

      .map((file) => [file, errorsIn(file, profile)])
      .filter(([file, errors]) => expected[file].capLibrary[profile].pass !== !errors.length);
    expect(Object.fromEntries(differences)).toEqual(DIFFERENCES[profile]);
  });

  it('finds every Google error that cap-library finds', () => {
    for (const file of files) {
      const theirs = expected[file].capLibrary.google.errors;
      const codes = theirs.map((name) => `google-${GOOGLE_CODES[name]}`);
      expect(errorsIn(file, 'google'), file).toEqual(expect.arrayContaining(codes));
    }
  });

  it('refuses only the Canadian alerts that break a requirement', () => {
    const claimants = files.filter((file) => profilesClaimedBy(alertIn(file)).length > 0);
    const refused = claimants
      .map((file) => [file, errorsIn(file, 'cap-cp')])
      .filter(([, errors]) => errors.length > 0);
    expect(claimants).toEqual(files.filter((file) => file.startsWith('ca-')));
    expect(Object.fromEntries(refused)).toEqual({
      ...DIFFERENCES['cap-cp'],
      // Rule 9.1: none of its geocodes is from the CAP-CP Location References.
      'ca-eccc--storm-wind-2011.xml': ['cap-cp-location-code-missing'],
    });
  });

  it('reads real lists of events and locations', () => {
    const read = (name) => parseCodeList(readTestData('lists', name).toString());
    expect(read('cap-cp-event-codes.csv')).toEqual(EVENT_CODES);
    const locations = read('sgc-location-codes.csv');
    const geocode = locations.map((value) => ({ valueName: 'profile:CAP-CP:Location:0.3', value }));
    const everywhere = structuredClone(alertIn('ca-eccc--naad-a1.xml'));
    for (const info of everywhere.info) info.area[0].geocode = geocode;
    const faults = checkProfiles(everywhere, ['cap-cp']).filter(({ path }) =>
      path.endsWith('/value'),
    );
    expect(locations.slice(0, 3)).toEqual(['1', '10', '1001']);
    expect(faults).toEqual([]);
  });
});
