import { describe, expect, it } from 'vitest';
import {
  alert,
  area,
  at,
  autoTranslated,
  box,
  earlier,
  eventCode,
  FIRST,
  found,
  french,
  info,
  location,
  minorChange,
  named,
  referencesTo,
  SECOND,
  update,
  withArea,
  withInfo,
} from '../testing/fixture.js';
import { CAP_CP_RULES } from './rules.js';

const INFO = '/alert/info[1]';
const AREA = `${INFO}/area[1]`;
const CHAIN = { earlier: [SECOND] };
const POSTAL = named('PostalCode', 'K1A0A9');
const OTTAWA = {
  codeLists: { 'profile:CAP-CP:Location:0.3': ['35', '3506', '3506008', '3506009', '3507'] },
};
const NEW_EVENTS = { codeLists: { 'profile:cap-cp:event:2.0': ['iceStorm'] } };

const withEvents = (...codes) => withInfo({ eventCode: codes });
const withLocations = (...codes) => withArea({ geocode: codes.map(location) });
const minor = (value, fields) => info({ parameter: [minorChange(value)], ...fields });
const bilingual = (fields) => alert({ info: [info(), french(fields)] });
const previous = (...blocks) => ({
  earlier: [{ ...SECOND, alert: { ...SECOND.alert, info: blocks } }],
});

// prettier-ignore
const BREACHES = [
  ['value-name-invalid', `${INFO}/parameter[1]/valueName`, withInfo({ parameter: [named('profile:CAP-CP:MinorChange', 'text')] })],
  ['value-name-invalid', `${INFO}/parameter[1]/valueName`, withInfo({ parameter: [named('layer:Colour', 'red')] })],
  ['events-differ', '/alert/info[2]/eventCode[1]', alert({ info: [info(), info({ eventCode: [eventCode('tornado')] })] })],
  ['events-differ', '/alert/info[2]/eventCode[1]', alert({ info: [info(), info({ eventCode: [eventCode('tornado', '1.0')] })] })],
  ['code-missing', '/alert/code', alert({ code: ['IPAWSv1.0'] })],
  ['version-different', '/alert/code[1]', alert({ code: ['profile:CAP-CP:1.0'] })],
  ['info-missing', '/alert/info', alert({ info: [] })],
  ['language-missing', `${INFO}/language`, withInfo({ language: undefined })],
  ['translation-differs', '/alert/info[2]/severity', bilingual({ severity: 'Minor' })],
  ['translation-differs', '/alert/info[2]/expires', bilingual({ expires: at('19:00') })],
  ['translation-differs', '/alert/info[2]/area[1]', bilingual({ area: [area({ geocode: [location('2481')] })] })],
  ['event-vague', `${INFO}/event`, withInfo({ event: 'Other', eventCode: [eventCode('other')] })],
  ['event-code-missing', `${INFO}/eventCode`, withEvents(named('SAME', 'BZW'))],
  ['event-code-not-listed', `${INFO}/eventCode[1]/value`, withEvents(eventCode('blizzard', '2.0')), NEW_EVENTS],
  ['event-code-unknown', `${INFO}/eventCode[1]/value`, withEvents(eventCode('iceStorm', '2.0'))],
  ['event-code-repeated', `${INFO}/eventCode[2]`, withEvents(eventCode('blizzard'), eventCode('wind'))],
  ['event-code-invalid', `${INFO}/eventCode[1]/value`, withEvents(eventCode('snow squall'))],
  ['event-code-invalid', `${INFO}/eventCode[1]/value`, withEvents(eventCode('BZW'))],
  ['event-code-invalid', `${INFO}/eventCode[1]/value`, withEvents(eventCode('thunderstorms'))],
  ['location-code-missing', `${AREA}/geocode`, withArea({ geocode: [POSTAL] })],
  ['location-code-not-listed', `${AREA}/geocode[1]/value`, withLocations('3599'), OTTAWA],
  ['area-without-location-code', `${INFO}/area[2]/geocode`, withInfo({ area: [area(), area({ geocode: [POSTAL] })] })],
  ['location-code-too-fine', `${AREA}/geocode[2]`, withLocations('35', '3506008')],
  ['location-code-too-fine', `${AREA}/geocode[1]`, withLocations('3506008', '3506009'), OTTAWA],
  ['location-code-invalid', `${AREA}/geocode[1]/value`, withLocations('Ottawa')],
  ['location-code-unknown', `${AREA}/geocode[1]/value`, withLocations('350')],
  ['location-code-unknown', `${AREA}/geocode[1]/value`, withLocations('9906')],
  ['area-missing', `${INFO}/area`, withInfo({ area: [] })],
  ['geocode-missing', `${AREA}/geocode`, withArea({ polygon: [box(30, -76, 31, -75)], geocode: [] })],
  ['sender-unreadable', '/alert/sender', alert({ sender: '2.49.0.1.124' })],
  ['sender-without-domain', '/alert/sender', alert({ sender: 'weather-office' })],
  ['references-missing', '/alert/references', alert({ msgType: 'Cancel' })],
  ['references-incomplete', '/alert/references', update(minor('none')), { earlier: [FIRST, SECOND] }],
  ['references-omit-open-ended', '/alert/references', update(minor('none')), { earlier: [earlier('old', '06:00', { expires: undefined }), SECOND] }],
  ['expires-missing', `${INFO}/expires`, withInfo({ expires: undefined })],
  ['sender-name-missing', `${INFO}/senderName`, withInfo({ senderName: undefined })],
  ['response-type-missing', `${INFO}/responseType`, withInfo({ responseType: [] })],
  ['instruction-missing', `${INFO}/instruction`, withInfo({ instruction: undefined })],
  ['minor-change-unmarked', `${INFO}/parameter`, update(info({ headline: 'Blizzard' })), CHAIN],
  ['minor-change-not-update', `${INFO}/parameter[1]`, alert({ info: [minor('text')] })],
  ['minor-change-substantive', `${INFO}/severity`, update(minor('text', { severity: 'Extreme' })), CHAIN],
  ['minor-change-substantive', AREA, update(minor('text', { area: [area({ circle: ['45,-75 50'] })] })), CHAIN],
  ['minor-change-substantive', '/alert/info[2]', update(minor('none'), minor('none')), CHAIN],
  ['minor-change-substantive', '/alert/info[2]', update(minor('none')), previous(info(), french())],
  ['minor-change-substantive', '/alert/status', { ...update(minor('none')), status: 'Test' }, CHAIN],
  ['minor-change-moves-time', `${INFO}/expires`, update(minor('none', { expires: at('19:00') })), CHAIN],
  ['minor-change-incomplete', '/alert/info[2]/parameter', update(minor('text'), french())],
  ['minor-change-mislabelled', `${INFO}/parameter[1]/value`, update(minor('none', { instruction: 'Do not drive.' })), CHAIN],
  ['minor-change-mislabelled', `${INFO}/parameter[1]/value`, update(minor('resource')), CHAIN],
  ['minor-change-note-missing', '/alert/note', update(minor('other'))],
  ['minor-change-invalid', `${INFO}/parameter[1]/value`, update(minor('texte'))],
  ['auto-translated-repeated', `${INFO}/parameter[2]`, withInfo({ parameter: [autoTranslated('yes'), autoTranslated('no')] })],
  ['auto-translated-invalid', `${INFO}/parameter[1]/value`, withInfo({ parameter: [autoTranslated('oui')] })],
  ['shape-missing', AREA, withArea({ polygon: [] })],
];

// prettier-ignore
const ALLOWED = [
  ['the good alert', alert()],
  ['names and values in any letter case', { ...withInfo({ eventCode: [named('PROFILE:cap-cp:event:0.4', 'BLIZZARD')], parameter: [autoTranslated('Yes')] }), code: ['Profile:cap-cp:0.4'] }],
  ['the listed codes of three letters', withEvents(eventCode('fog'))],
  ['one event in two versions of the list', withEvents(eventCode('blizzard'), eventCode('iceStorm', '2.0')), NEW_EVENTS],
  ['blocks that differ in a code from another list', alert({ info: [info(), info({ eventCode: [eventCode('blizzard'), named('SAME', 'BZW')] })] })],
  ['an Ack with no block', alert({ msgType: 'Ack', info: [] })],
  ['a heartbeat with no block', alert({ status: 'System', info: [] })],
  ['a private message with no block', alert({ scope: 'Private', info: [] })],
  ['translations in another order', alert({ info: [info(), info({ severity: 'Minor' }), french({ severity: 'Minor' }), french()] })],
  ['a translation of only some blocks', alert({ info: [french({ severity: 'Minor' }), info(), info({ severity: 'Minor' })] })],
  ['a translation that gives a time in another zone', bilingual({ expires: '2031-01-14T23:00:00-00:00' })],
  ['an area outside Canada with another geocode', withArea({ polygon: [box(30, -76, 31, -75)], geocode: [POSTAL] })],
  ['a listed location of an unusual form', withLocations('M-17'), { codeLists: { 'profile:CAP-CP:Location:0.3': ['M-17'] } }],
  ['a location from another version than the loaded one', withLocations('2481'), { codeLists: { 'profile:CAP-CP:Location:1.0': ['35'] } }],
  ['part of a division', withLocations('3506008'), OTTAWA],
  ['an Update that leaves out a message as it expires', update(minor('none')), { earlier: [earlier('old', '06:00', { expires: at('09:00') }), SECOND] }],
  ['an Update that was overtaken by a later message', update(minor('none')), { earlier: [SECOND, earlier('later', '10:00')] }],
  ['a substantive Update with no MinorChange', update(info({ severity: 'Extreme' })), CHAIN],
  ['a correction', update(minor('Correction', { area: [area({ areaDesc: 'City of Ottawa' })] })), CHAIN],
  ['a new resource', update(minor('resource', { resource: [{ resourceDesc: 'Map', mimeType: 'image/png' }] })), CHAIN],
  ['a new layer', update(info({ parameter: [minorChange('layer'), named('layer:Example:1.0:Colour', 'red')] })), CHAIN],
  ['a minor update with its blocks in another order', update(french({ parameter: [minorChange('none')] }), minor('none')), previous(info(), french())],
  ['a minor update whose chain is not known', update(minor('text', { severity: 'Extreme' }))],
  ['a minor update of a message that was missed', { ...update(minor('text', { severity: 'Extreme' })), references: referencesTo(SECOND, FIRST) }, { earlier: [FIRST] }],
];

describe('CAP-CP', () => {
  it.each(BREACHES)('reports cap-cp-%s at %s', (code, path, message, options) => {
    expect(found('cap-cp', message, options)).toEqual([[`cap-cp-${code}`, path]]);
  });

  it.each(ALLOWED)('finds nothing in %s', (_, message, options) => {
    expect(found('cap-cp', message, options)).toEqual([]);
  });

  it('has a breach for every rule', () => {
    const tested = new Set(BREACHES.map(([code]) => `cap-cp-${code}`));
    expect([...tested]).toEqual(CAP_CP_RULES.map(([, code]) => code));
  });
});
