import * as model from '../../model.js';
import { goodAlert } from '../../testing/fixture.js';

/** Invented alerts. Changing one makes its entry in vectors.json stale. */

export const BARE = {
  identifier: 'a1',
  sender: 'met.example',
  sent: '2031-05-24T16:49:00+05:00',
  status: 'Test',
  msgType: 'Alert',
  scope: 'Public',
  code: [],
  info: [],
};

const INFO = {
  language: 'en',
  category: ['Met'],
  event: 'Swell',
  responseType: [],
  urgency: 'Expected',
  severity: 'Severe',
  certainty: 'Likely',
  eventCode: [],
  parameter: [],
  resource: [],
  area: [],
};

const AREA = { areaDesc: 'Reef', polygon: [], circle: [], geocode: [] };
const RESOURCE = { resourceDesc: 'Map', mimeType: 'image/png' };

const withInfos = (list) => ({ ...BARE, info: list.map((fields) => ({ ...INFO, ...fields })) });
export const withInfo = (fields) => withInfos([fields]);
export const withAreas = (...list) =>
  withInfo({ area: list.map((each) => ({ ...AREA, ...each })) });
export const withResources = (...list) =>
  withInfo({ resource: list.map((each) => ({ ...RESOURCE, ...each })) });

export const responseTypesOf = (version) =>
  model.RESPONSE_TYPES.filter((type) => version === '1.2' || !['Avoid', 'AllClear'].includes(type));

const THAANA = 'ބޮޑު ރާޅު';
const digits = (length) => '0123456789'.repeat(length / 10 + 1).slice(0, length);

function everyField() {
  const alert = goodAlert();
  alert.info[0].responseType = ['Evacuate', 'Monitor'];
  return { ...alert, scope: 'Restricted', restriction: 'Harbour masters' };
}

export const alertsFor = (version) => ({
  'every field': everyField(),
  ...Object.fromEntries(
    model.STATUSES.map((status, index) => {
      const [msgType, scope] = [model.MESSAGE_TYPES[index], model.SCOPES[index % 3]];
      const references = 'met.example,a0,2031-05-24T10:00:00+05:00';
      const alert = { ...BARE, status, msgType, scope, addresses: 'harbours', references };
      return [`${status} ${msgType} ${scope}`, alert];
    }),
  ),
  'every code value of an info block': withInfos(
    model.URGENCIES.map((urgency, index) => ({
      urgency,
      severity: model.SEVERITIES[index],
      certainty: model.CERTAINTIES[index],
      category: [...model.CATEGORIES],
      responseType: responseTypesOf(version),
    })),
  ),
  Thaana: withInfo({ language: 'dv-Thaa-MV', event: THAANA, headline: `${THAANA} 🌊` }),
  'the ends of the language alphabet': withInfo({ language: 'azAZ-09' }),
  'a headline of more than 160 characters': withInfo({ headline: digits(161) }),
  'every range of years': withInfos(
    ['0001', '0128', '1748', '1749', '2004', '2005', '2020', '2021', '2276', '2277', '9999'].map(
      (year) => ({ onset: `${year}-12-31T23:59:59-00:30` }),
    ),
  ),
  sizes: withResources(
    ...[0, 127, 128, 255, 256, 32_768, 2 ** 32, 2 ** 53 - 1, -1, -128, -129].map((size) => ({
      size,
    })),
  ),
  heights: withAreas(
    ...[0, 1, -1, 12.5, 1200, 0.1, -0.025, 1e21, 1e-7].map((altitude) => ({ altitude })),
  ),
  'strings at each edge of a length': {
    ...BARE,
    code: [127, 128, 16_383, 16_384, 16_385, 32_768, 49_153, 65_536, 81_920, 150_000].map(digits),
  },
  'Thaana split between fragments': withInfo({ description: `.${'ދ'.repeat(45_000)}` }),
  'fragmented lists': withInfos(
    [16_384, 16_385].map((length) => ({
      category: Array.from({ length }, (_, index) => model.CATEGORIES[index % 12]),
    })),
  ),
});
