import { describe, expect, it } from 'vitest';
import {
  alert,
  area,
  at,
  box,
  earlier,
  FIRST,
  found,
  french,
  info,
  named,
  referencesTo,
  SECOND,
  update,
  withArea,
  withInfo,
} from '../testing/fixture.js';
import { GOOGLE_RULES } from './rules.js';

const INFO = '/alert/info[1]';
const AREA = `${INFO}/area[1]`;
const EXPIRED = earlier('blizzard-2', '08:00', { expires: at('09:00') });
const UTC = '2031-01-14T14:00:00-00:00';

const withSecondBlock = (fields) => alert({ info: [info(), info(fields)] });
const withPolygons = (...polygon) => withArea({ polygon });

// prettier-ignore
const BREACHES = [
  ['time-not-local', '/alert/sent', alert({ sent: UTC })],
  ['time-not-local', `${INFO}/onset`, withInfo({ onset: UTC })],
  ['test-marked-actual', '/alert/status', withInfo({ event: 'Test Message' })],
  ['references-missing', '/alert/references', alert({ msgType: 'Update' })],
  ['references-missing', '/alert/references', alert({ msgType: 'Cancel' }), { earlier: [FIRST] }],
  ['references-incomplete', '/alert/references', update(info()), { earlier: [FIRST, SECOND] }],
  ['references-expired', '/alert/references', update(info()), { earlier: [EXPIRED] }],
  ['info-missing', '/alert/info', alert({ info: [] })],
  ['categories-differ', '/alert/info[2]/category[1]', withSecondBlock({ category: ['Met', 'Safety'] })],
  ['event-codes-differ', '/alert/info[2]/eventCode[1]', withSecondBlock({ eventCode: [named('SAME', 'BZW')] })],
  ['events-differ', '/alert/info[2]/event', withSecondBlock({ event: 'Snow' })],
  ['event-missing', `${INFO}/event`, withInfo({ event: '' })],
  ['event-too-long', `${INFO}/event`, withInfo({ event: 'x'.repeat(35) })],
  ['response-type-missing', `${INFO}/responseType`, withInfo({ responseType: [] })],
  ['urgency-unknown', `${INFO}/urgency`, withInfo({ urgency: 'Unknown' })],
  ['severity-unknown', `${INFO}/severity`, withInfo({ severity: 'Unknown' })],
  ['certainty-unknown', `${INFO}/certainty`, withInfo({ certainty: 'Unknown' })],
  ['expires-missing', `${INFO}/expires`, withInfo({ expires: undefined })],
  ['expires-too-early', `${INFO}/expires`, withInfo({ expires: at('09:00') })],
  ['expires-too-early', `${INFO}/expires`, withInfo({ effective: undefined, expires: at('08:00') })],
  ['sender-name-missing', `${INFO}/senderName`, withInfo({ senderName: undefined })],
  ['headline-too-long', `${INFO}/headline`, withInfo({ headline: 'x'.repeat(140) })],
  ['headline-repeats-description', `${INFO}/headline`, withInfo({ headline: info().description })],
  ['description-missing', `${INFO}/description`, withInfo({ description: undefined })],
  ['instruction-missing', `${INFO}/instruction`, withInfo({ instruction: undefined })],
  ['instruction-repeats-description', `${INFO}/instruction`, withInfo({ instruction: info().description })],
  ['web-missing', `${INFO}/web`, withInfo({ web: undefined })],
  ['contact-missing', `${INFO}/contact`, withInfo({ contact: ' ' })],
  ['area-missing', `${INFO}/area`, withInfo({ area: [] })],
  ['area-undefined', AREA, withArea({ polygon: [], geocode: [] })],
  ['shape-missing', AREA, withPolygons()],
  ['areas-disjoint', AREA, withArea({ circle: ['49,-97 20'] })],
  ['polygon-crosses-itself', `${AREA}/polygon[1]`, withPolygons('45,-76 46,-75 46,-76 45,-75 45,-76')],
  ['polygon-has-hole', `${AREA}/polygon[1]`, withPolygons(`${box(0, 0, 9, 9)} 3,3 3,6 6,6 6,3 3,3 0,0`)],
  ['polygons-overlap', `${AREA}/polygon[2]`, withPolygons(box(0, 0, 2, 2), box(1, 1, 3, 3))],
  ['circle-empty', `${AREA}/circle[1]`, withArea({ circle: ['45.5,-75.5 0'] })],
];

// prettier-ignore
const ALLOWED = [
  ['the good alert', alert()],
  ['another name for the event in another language', alert({ info: [info(), french({ event: 'Tempête' })] })],
  ['categories in another order', alert({ info: [info({ category: ['Met', 'Env'] }), french({ category: ['Env', 'Met'] })] })],
  ['an event of 34 characters, however they are encoded', withInfo({ event: '🌨'.repeat(34) })],
  ['a test that says so', { ...withInfo({ event: 'Test' }), status: 'Test' }],
  ['UTC across several zones', { ...withPolygons(box(45, -120, 50, -70)), sent: UTC }],
  ['UTC near Greenwich', { ...withPolygons(box(63, -24, 66, -14)), sent: UTC }],
  ['shapes that meet at the antimeridian', withPolygons(box(0, 179, 1, 180), box(0, -180, 1, -179))],
  ['areas that overlap each other', withInfo({ area: [area(), area()] })],
  ['an Update whose chain is not known', update(info())],
  ['an Update that leaves out an expired message', update(info()), { earlier: [earlier('old', '06:00', { expires: at('09:00') }), SECOND] }],
  ['an Update that names an unknown message', { ...update(info()), references: referencesTo(FIRST, EXPIRED) }, { earlier: [EXPIRED] }],
];

describe('Google Public Alerts', () => {
  it.each(BREACHES)('reports google-%s at %s', (code, path, message, options) => {
    expect(found('google', message, options)).toEqual([[`google-${code}`, path]]);
  });

  it.each(ALLOWED)('finds nothing in %s', (_, message, options) => {
    expect(found('google', message, options)).toEqual([]);
  });

  it('has a breach for every rule', () => {
    const tested = new Set(BREACHES.map(([code]) => `google-${code}`));
    expect([...tested]).toEqual(GOOGLE_RULES.map(([, code]) => code));
  });
});
