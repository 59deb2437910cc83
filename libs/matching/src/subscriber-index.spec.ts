import { STATUSES } from '@tocsin/cap';
import { describe, expect, it } from 'vitest';
import { hasUsableArea, isUsablePlace } from './index.js';
import {
  anAlert,
  anAlertOver,
  anArea,
  anInfo,
  aSubscription,
  blocksByRecipient,
  blocksFor,
  box,
  circle,
  geocode,
  gets,
  indexOf,
  point,
  reaches,
  someOptions,
} from './testing/builders.js';

const north = anArea({ polygon: [box(10, 0, 20, 10)] });
const south = anArea({ polygon: [box(-20, 0, -10, 10)] });
const inTheNorth = point(15, 5);
const inTheSouth = point(-15, 5);
const withBlocks = (...blocks) => anAlert({ info: blocks.map(anInfo) });

describe('status', () => {
  it('Actual reaches a subscriber whatever they receive', () => {
    expect(gets({ receives: [] }, anAlert())).toBe(true);
    expect(gets({ receives: ['Test'] }, anAlert())).toBe(true);
  });

  it.each([
    ['Exercise', 'Test'],
    ['Test', 'Exercise'],
  ])('%s reaches only those who list it', (status, other) => {
    expect(gets({ receives: [status] }, anAlert({ status }))).toBe(true);
    expect(gets({ receives: ['Actual', other] }, anAlert({ status }))).toBe(false);
  });

  it.each([{ status: 'System' }, { status: 'Draft' }, { msgType: 'Ack' }, { msgType: 'Error' }])(
    '%o reaches nobody',
    (fields) => {
      expect(gets({ receives: [...STATUSES] }, anAlert(fields))).toBe(false);
    },
  );
});

describe.each(['Restricted', 'Private'])('a %s alert', (scope) => {
  const alert = anAlertOver(north, { scope });
  const named = { groups: ['POLICE'], subscribers: [7] };

  it('reaches nobody when nobody is named', () => {
    expect(gets({ groups: ['Police'] }, alert)).toBe(false);
    expect(gets({ groups: ['Police'] }, alert, { named: { groups: [], subscribers: [] } })).toBe(
      false,
    );
  });

  it('reaches the named subscribers and groups, in any case, and nobody else', () => {
    const index = indexOf([
      aSubscription({ number: 5, groups: ['Harbour', 'Police'] }),
      aSubscription({ number: 6, groups: ['Harbour'] }),
      aSubscription({ number: 7, groups: ['Harbour'] }),
    ]);
    expect(blocksByRecipient(index.match(alert, someOptions({ named })))).toEqual({
      5: [0],
      7: [0],
    });
  });

  it('must still match those it names', () => {
    expect(gets({ groups: ['Police'], places: [inTheSouth] }, alert, { named })).toBe(false);
    expect(gets({ groups: ['Police'], minSeverity: 'Extreme' }, alert, { named })).toBe(false);
  });
});

describe('a Public alert', () => {
  it('is not narrowed by naming anyone', () => {
    expect(gets({}, anAlert(), { named: { groups: ['Police'], subscribers: [] } })).toBe(true);
  });
});

describe('filters', () => {
  const event = (value, valueName = 'SAME') => ({ valueName, value });

  it('pass a block with any wanted event code, in any case', () => {
    const eventCodes = [event('FFW'), event('tor', 'same')];
    expect(gets({ eventCodes }, withBlocks({ eventCode: [event('SVR'), event('TOR')] }))).toBe(
      true,
    );
    expect(gets({ eventCodes }, withBlocks({ eventCode: [event('TOR', 'Local')] }))).toBe(false);
    expect(gets({ eventCodes }, withBlocks({ eventCode: [] }))).toBe(false);
  });

  it('outlast a new version of the CAP-CP event list', () => {
    const alert = withBlocks({ eventCode: [event('storm', 'profile:CAP-CP:Event:1.0')] });
    expect(gets({ eventCodes: [event('storm', 'profile:CAP-CP:Event:0.4')] }, alert)).toBe(true);
  });

  it('pass a block with any wanted category', () => {
    const alert = withBlocks({ category: ['Geo', 'Safety'] });
    expect(gets({ categories: ['Met', 'Safety'] }, alert)).toBe(true);
    expect(gets({ categories: ['Met'] }, alert)).toBe(false);
  });

  it('pass the minimum severity, anything worse, and Unknown', () => {
    const severities = ['Minor', 'Moderate', 'Severe', 'Extreme', 'Unknown'];
    const alert = withBlocks(...severities.map((severity) => ({ severity })));
    expect(blocksFor({ minSeverity: 'Severe' }, alert)).toEqual([2, 3, 4]);
  });

  it('must all be passed by the block that touches the place', () => {
    const alert = withBlocks(
      { severity: 'Minor', area: [north] },
      { severity: 'Extreme', area: [south] },
    );
    expect(gets({ minSeverity: 'Severe', places: [inTheNorth] }, alert)).toBe(false);
    expect(gets({ minSeverity: 'Severe', places: [inTheSouth] }, alert)).toBe(true);
  });
});

describe('time', () => {
  it('ends a block at its expiry, and leaves the others', () => {
    const alert = withBlocks(
      { expires: '2030-01-01T17:00:00+05:00' },
      { expires: '2030-01-01T17:00:01+05:00' },
      {},
    );
    expect(blocksFor({}, alert)).toEqual([1, 2]);
  });

  it('does not hold back a block that takes effect later, or whose expiry is unreadable', () => {
    const alert = withBlocks({ effective: '2031-01-01T00:00:00-00:00' }, { expires: 'soon' });
    expect(blocksFor({}, alert)).toEqual([0, 1]);
  });
});

describe('places', () => {
  it('are everywhere when there are none', () => {
    expect(blocksFor({}, withBlocks({ area: [north] }, { area: [south] }, {}))).toEqual([0, 1, 2]);
  });

  it('bring one message with every block that touches any of them', () => {
    const alert = withBlocks({ area: [north] }, {}, { area: [south] });
    expect(blocksFor({ places: [inTheSouth, inTheNorth, point(16, 6)] }, alert)).toEqual([0, 2]);
  });

  it('are matched against the union of polygons, circles and geocodes', () => {
    const zone = geocode('UGC', 'NMZ504');
    const area = { ...north, circle: ['-15,5 10'], geocode: [zone.geocode] };
    const places = [inTheNorth, inTheSouth, zone, point(0, 5)];
    expect(places.map((place) => reaches(area, place))).toEqual([true, true, true, false]);
  });

  it.each([point(NaN, 5), point(91, 5), circle(15, 5, -1), { polygon: [] }, geocode('UGC', ' ')])(
    'never match when unusable, and harm no other: %j',
    (place) => {
      const index = indexOf([
        aSubscription({ number: 1, places: [place] }),
        aSubscription({ number: 2, places: [place, inTheNorth] }),
      ]);
      expect(isUsablePlace(place)).toBe(false);
      expect(blocksByRecipient(index.match(anAlertOver(north), someOptions()))).toEqual({ 2: [0] });
    },
  );
});

describe('an area', () => {
  it.each([
    {},
    { polygon: ['', 'not a polygon'] },
    { circle: ['15,5 -3'] },
    { geocode: [{ valueName: 'UGC', value: '' }] },
  ])('with nothing usable reaches only those with no places: %j', (area) => {
    expect(hasUsableArea(anAlertOver(area))).toBe(false);
    expect(gets({ places: [inTheNorth, geocode('UGC', '')] }, anAlertOver(area))).toBe(false);
    expect(gets({}, anAlertOver(area))).toBe(true);
  });

  it.each([
    { polygon: ['not a polygon', ...north.polygon] },
    { circle: ['15,5 0'] },
    { geocode: [{ valueName: 'UGC', value: 'NMZ504' }] },
  ])('is usable with one good shape or code: %j', (area) => {
    expect(hasUsableArea(anAlertOver(area))).toBe(true);
  });
});

describe('under CAP-CP', () => {
  const ottawa = geocode('profile:CAP-CP:Location:0.3', '3506');
  const coded = anArea({ geocode: [ottawa.geocode] });
  const drawn = { ...north, geocode: coded.geocode };
  const canadian = (...area) => anAlert({ code: ['profile:CAP-CP:0.4'], info: [anInfo({ area })] });
  const outsideTheShape = { places: [ottawa, inTheSouth] };

  it('shapes override geocodes for a subscriber whose position is known', () => {
    expect(gets(outsideTheShape, canadian(drawn))).toBe(false);
    expect(gets({ places: [ottawa, inTheNorth] }, canadian(drawn))).toBe(true);
  });

  it('geocodes still reach a subscriber with no position', () => {
    expect(gets({ places: [ottawa] }, canadian(drawn))).toBe(true);
  });

  it('a shape does not override the geocodes of another area', () => {
    expect(gets(outsideTheShape, canadian(north, coded))).toBe(true);
  });

  it('shapes do not override when one of them is unreadable', () => {
    expect(gets(outsideTheShape, canadian({ ...drawn, circle: ['nonsense'] }))).toBe(true);
  });

  it('and only there, since elsewhere an area is the union', () => {
    expect(gets(outsideTheShape, anAlertOver(drawn))).toBe(true);
  });
});

describe('language', () => {
  it.each([
    ['the exact tag comes first', 'fr-CA', ['fr', 'fr-FR', 'FR-ca'], [2]],
    ['a language finds its regional form', 'fr', ['en-CA', 'fr-CA'], [1]],
    ['a regional form finds its language', 'fr-CA', ['en', 'fr-FR', 'fr'], [2]],
    ['another region is better than another language', 'fr-FR', ['en-CA', 'fr-CA'], [1]],
    ['the same script is better than another', 'zh-Hant-HK', ['zh-Hans', 'zh-Hant-TW'], [1]],
    ['a longer code is another language', 'fi', ['fil', 'en'], [1]],
    ['the default comes next', 'dv', ['fr-CA', 'en-CA'], [1]],
    ['no preference means the default', undefined, ['fr-CA', 'en-CA'], [1]],
    ['the first comes last', 'dv', ['is', 'cs', 'IS'], [0, 2]],
    ['a block that names none is in en-US', 'en-US', ['en-GB', undefined], [1]],
  ])('%s', (_, language, offered, expected) => {
    const alert = withBlocks(...offered.map((language) => ({ language })));
    expect(blocksFor({ language }, alert)).toEqual(expected);
  });

  it('is chosen among the blocks that match, so it excludes nobody', () => {
    const alert = withBlocks({ language: 'fr', area: [south] }, { language: 'cs', area: [north] });
    expect(blocksFor({ language: 'fr', places: [inTheNorth] }, alert)).toEqual([1]);
  });
});

describe('the index', () => {
  const alert = anAlertOver(north);
  const at = (number, place) => aSubscription({ number, places: [place] });
  const recipients = (index) => Object.keys(blocksByRecipient(index.match(alert, someOptions())));

  it('puts all who get the same blocks in one match, in order', () => {
    const index = indexOf([
      aSubscription({ number: 30, language: 'dv' }),
      at(4, inTheNorth),
      at(2, circle(9, 5, 200)),
    ]);
    expect([...index.match(alert, someOptions())]).toEqual([
      { blocks: [0], subscribers: Int32Array.of(2, 4, 30) },
    ]);
  });

  it('matches nobody to an alert with no info', () => {
    expect(gets({}, anAlert({ msgType: 'Cancel', info: [] }))).toBe(false);
  });

  it('replaces and deletes subscriptions', () => {
    const index = indexOf([at(1, inTheNorth), at(2, inTheSouth), at(3, inTheNorth)]);
    expect(recipients(index)).toEqual(['1', '3']);

    index.set(at(1, inTheSouth));
    index.set(at(2, inTheNorth));
    index.delete(3);
    index.delete(99);
    expect(recipients(index)).toEqual(['2']);
    expect(index.size).toBe(2);
  });

  it('sees each change at once after a large load', () => {
    const index = indexOf(
      Array.from({ length: 1000 }, (_, position) => at(position + 1, inTheSouth)),
    );
    index.prepare();

    index.set(at(500, inTheNorth));
    expect(recipients(index)).toEqual(['500']);
    index.set(at(1001, inTheNorth));
    index.delete(500);
    expect(recipients(index)).toEqual(['1001']);
  });

  it('leaves a result alone when it changes afterwards', () => {
    const index = indexOf([at(1, inTheNorth)]);
    const result = index.match(alert, someOptions());

    index.delete(1);
    index.set(at(2, inTheNorth));
    expect(recipients(index)).toEqual(['2']);
    expect(blocksByRecipient(result)).toEqual({ 1: [0] });
  });

  it.each([0, -1, 1.5, NaN, 2 ** 31])('refuses the number %d', (number) => {
    expect(() => indexOf([aSubscription({ number })])).toThrow(RangeError);
  });
});
