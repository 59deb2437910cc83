import { readCap } from '../read.js';
import { after, GOOD, goodAlert, remove, replace, set, signed } from './fixture.js';
import { CAP_1_1 } from './older-documents.js';

const INFO = '/alert/info[1]';
const RESOURCE = `${INFO}/resource[1]`;
const AREA = `${INFO}/area[1]`;
const POLYGON = `${AREA}/polygon[1]`;
const CIRCLE = `${AREA}/circle[1]`;
const SENT = '2031-05-24T16:49:00+05:00';
const UNKNOWN = '1970-01-01T00:00:00-00:00';
const TRIANGLE = '4.1,73.4 4.3,73.4 4.3,73.6 4.1,73.4';
const SAME = goodAlert();
const [FIRST] = SAME.info;

/** The zone in which these documents are read. Its clocks change on 30 March and 26 October 2031. */
export const ZONE = 'Europe/Helsinki';

/** Each row breaks one field: what was done, the document, code, path and the value at that path. */
// prettier-ignore
export const REPAIRED_DOCUMENTS = [
  ['Windows-1252 in an unlisted language', Buffer.from(set('language', 'dv').replace('–', '\x96'), 'latin1'), 'encoding-guessed', '/', readCap(set('language', 'dv')).alert],
  ['a blank line before the declaration', `\n${GOOD}`, 'xml-mended', '/', SAME],
  ['a NUL at the end', `${GOOD}\0`, 'xml-mended', '/', SAME],
  ['a bare ampersand', replace('roads &amp;', 'roads &'), 'xml-mended', '/', SAME],
  ['an HTML entity', replace('Malé –', 'Mal&eacute; &ndash;'), 'xml-mended', '/', SAME],
  ['no namespace', replace(/ xmlns=".*"/, ''), 'namespace-assumed', '/alert', SAME],
  ['a misspelt namespace', replace('urn:oasis:names:tc', 'urn:oasis:name:tc'), 'namespace-assumed', '/alert', SAME],
  ['a child outside the namespace', replace('<event>', '<event xmlns="">'), 'namespace-assumed', `${INFO}/event`, 'Swell surge'],
  ['a root in capitals', GOOD.replace(/(?<=<\/?)alert/g, 'Alert'), 'element-renamed', '/alert', SAME],
  ['a name in the wrong case', GOOD.replaceAll('msgType', 'msgtype'), 'element-renamed', '/alert/msgType', 'Update'],
  ['a late source', after('note', '<source>a</source>', remove('source')), 'element-reordered', '/alert/source', 'a'],
  ['an unknown element', after('event', '<colour>Red</colour>'), 'element-dropped', `${INFO}/colour`, undefined],
  ['a password', after('msgType', '<password>a</password>'), 'element-dropped', '/alert/password', undefined],
  ['an empty time', set('expires', ''), 'element-dropped', `${INFO}/expires`, undefined],
  ['an empty response', set('responseType', ' '), 'element-dropped', `${INFO}/responseType[1]`, undefined],
  ['an empty block', set('parameter', ''), 'element-dropped', `${INFO}/parameter[1]`, undefined],
  ['the same status twice', after('status', '<status>Actual</status>'), 'element-dropped', '/alert/status[2]', 'Actual'],
  ['two instructions', after('instruction', '<instruction>Go.</instruction>'), 'element-merged', `${INFO}/instruction[2]`, 'Move boats to shelter.\nGo.'],
  ['an attribute', replace('<event>', '<event xml:lang="en">'), 'attribute-dropped', `${INFO}/event`, 'Swell surge'],
  ['markup in text', set('description', '<p>Do <b>not</b> sail.</p>See <a href="https://met.example/">this</a>.<br/>Bye<style>p{}</style>'), 'markup-removed', `${INFO}/description`, 'Do not sail.\nSee this (https://met.example/).\nBye'],
  ['a response from a later version', set('responseType', 'AllClear', CAP_1_1), 'version-exceeded', `${INFO}/responseType[1]`, 'AllClear'],
  ['a signature in CAP 1.1', signed(CAP_1_1), 'version-exceeded', '/alert/Signature', undefined],

  ['a status in capitals', set('status', ' ACTUAL\n'), 'value-corrected', '/alert/status', 'Actual'],
  ['a space in a code', set('responseType', 'All clear'), 'value-corrected', `${INFO}/responseType[1]`, 'AllClear'],
  ['Very Likely', set('certainty', 'Very Likely'), 'value-corrected', `${INFO}/certainty`, 'Likely'],
  ['a space in the sender', set('sender', 'Met Office'), 'value-corrected', '/alert/sender', 'Met_Office'],
  ['a comma in the identifier', set('identifier', 'a,b'), 'value-corrected', '/alert/identifier', 'a_b'],
  ['Z and a fraction', set('sent', '2031-05-24T11:49:00.999Z'), 'value-corrected', '/alert/sent', '2031-05-24T11:49:00-00:00'],
  ['a loosely written time', set('sent', '2031/05/24 16:49 +0500'), 'value-corrected', '/alert/sent', SENT],
  ['a summer time with no offset', set('sent', '2031-05-24T14:49:00'), 'zone-assumed', '/alert/sent', '2031-05-24T14:49:00+03:00'],
  ['a time just before the clocks change', set('sent', '2031-03-30T02:59:59'), 'zone-assumed', '/alert/sent', '2031-03-30T02:59:59+02:00'],
  ['an underscore in a language', set('language', 'en_GB'), 'value-corrected', `${INFO}/language`, 'en-GB'],
  ['a code as name=value', set('geocode', 'UGC=A1'), 'value-corrected', `${AREA}/geocode[1]`, { valueName: 'UGC', value: 'A1' }],
  ['commas between references', set('references', `a, b, ${SENT}, c,d,2031-05-24 11:49:00Z`), 'value-corrected', '/alert/references', `a,b,${SENT} c,d,2031-05-24T11:49:00-00:00`],
  ['a reference with no time', set('references', 'a,b'), 'reference-completed', '/alert/references', `a,b,${UNKNOWN}`],
  ['a reference as in CAP 1.0', set('references', 'b/a'), 'reference-completed', '/alert/references', `a,b,${UNKNOWN}`],
  ['a bare identifier as a reference', set('references', 'swell-41'), 'value-guessed', '/alert/references', `warnings@met.example,swell-41,${UNKNOWN}`],
  ['a reference with no sender', set('references', `swell-41,${SENT}`), 'value-guessed', '/alert/references', `warnings@met.example,swell-41,${SENT}`],
  ['a useless reference in a new alert', set('references', 'none', set('msgType', 'Alert')), 'value-dropped', '/alert/references', undefined],
  ['an open quote in incidents', set('incidents', '"May swell'), 'value-corrected', '/alert/incidents', 'May swell'],
  ['commas between addresses', set('addresses', '"a b","c"'), 'value-guessed', '/alert/addresses', '"a b" c'],
  ['a link with no scheme', set('web', 'www.met.example'), 'value-corrected', `${INFO}/web`, 'https://www.met.example'],
  ['a bare % in a link', set('web', 'https://met.example/100%'), 'value-corrected', `${INFO}/web`, 'https://met.example/100%25'],
  ['a relative link', set('web', '/warnings'), 'value-dropped', `${INFO}/web`, undefined],
  ['a file name with no content', set('uri', 'tides.txt', remove('derefUri')), 'value-dropped', `${RESOURCE}/uri`, undefined],
  ['a file extension as MIME type', set('mimeType', 'txt'), 'value-corrected', `${RESOURCE}/mimeType`, 'application/octet-stream'],
  ['content with no padding', set('derefUri', 'data:text/plain;base64,aGlnaA'), 'value-corrected', `${RESOURCE}/derefUri`, 'aGlnaA=='],
  ['a link as content', set('derefUri', 'https://met.example/'), 'value-dropped', `${RESOURCE}/derefUri`, undefined],
  ['an MD5 digest', set('digest', 'ab'.repeat(16)), 'value-dropped', `${RESOURCE}/digest`, undefined],
  ['a size with a unit', set('size', '4 kB'), 'value-dropped', `${RESOURCE}/size`, undefined],
  ['a ceiling alone', remove('altitude'), 'value-dropped', `${AREA}/ceiling`, undefined],
  ['no certainty', remove('certainty'), 'value-supplied', `${INFO}/certainty`, 'Unknown'],
  ['no area description', remove('areaDesc'), 'value-supplied', `${AREA}/areaDesc`, ''],

  ['no severity', remove('severity'), 'value-guessed', `${INFO}/severity`, 'Unknown'],
  ['a colour as severity', set('severity', 'Red'), 'value-guessed', `${INFO}/severity`, 'Unknown'],
  ['an unknown category', set('category', 'Waves'), 'value-guessed', `${INFO}/category[1]`, 'Other'],
  ['two severities', after('severity', '<severity>Minor</severity>'), 'content-dropped', `${INFO}/severity[2]`, 'Severe'],
  ['an unknown response', set('responseType', 'Run'), 'content-dropped', `${INFO}/responseType[1]`, undefined],
  ['a date that two countries read differently', set('expires', '01/06/2031 10:00'), 'content-dropped', `${INFO}/expires`, undefined],
  ['a language in words', set('language', 'British English'), 'content-dropped', `${INFO}/language`, undefined],
  ['a misspelt element', after('headline', '<instructions>Go.</instructions>'), 'content-dropped', `${INFO}/instructions`, undefined],
  ['stray words', after('event', 'Leave now'), 'content-dropped', INFO, FIRST],

  ['an open ring', set('polygon', '4.1,73.4 4.3,73.4 4.3,73.6'), 'polygon-closed', POLYGON, TRIANGLE],
  ['spaces after commas', set('polygon', TRIANGLE.replaceAll(',', ', ')), 'value-corrected', POLYGON, TRIANGLE],
  ['semicolons between pairs', set('polygon', TRIANGLE.replaceAll(' ', ';')), 'value-corrected', POLYGON, TRIANGLE],
  ['nothing but commas', set('polygon', TRIANGLE.replaceAll(' ', ',')), 'value-corrected', POLYGON, TRIANGLE],
  ['nothing but spaces', set('polygon', TRIANGLE.replaceAll(',', ' ')), 'value-corrected', POLYGON, TRIANGLE],
  ['brackets', set('polygon', `((${TRIANGLE}))`), 'value-guessed', POLYGON, TRIANGLE],
  ['longitude first', set('polygon', '99,8 100,8 100,9 99,8', remove('circle')), 'coordinates-swapped', POLYGON, '8,99 8,100 9,100 8,99'],
  ['longitude first, astride 90°E', set('polygon', '89,23 91,23 91,24 89,23', remove('circle')), 'value-guessed', POLYGON, '23,89 23,91 24,91 23,89'],
  ['a longitude past 180', set('polygon', '1,179 2,180.1 2,179 1,179'), 'longitude-wrapped', POLYGON, '1,179 2,-179.9 2,179 1,179'],
  ['a bow tie', set('polygon', '0,0 2,2 0,2 2,0 0,0'), 'polygon-self-crossing', POLYGON, '0,0 1,1 0,2 2,2 1,1 2,0 0,0'],
  ['a star', set('polygon', '0,1 5,3 0,5 3,0 3,6 0,1'), 'polygon-self-crossing', POLYGON, '0,1 5,3 0,5 3,0 3,6 0,1'],
  ['a line', set('polygon', '1,1 2,2 1,1'), 'shape-dropped', POLYGON, undefined],
  ['one impossible latitude', set('polygon', '4,73 94,73 5,74 4,73'), 'shape-dropped', POLYGON, undefined],
  ['decimal commas', set('polygon', '4,1,73,4 4,3,73,4 4,3,73,6 4,1,73,4'), 'shape-dropped', POLYGON, undefined],
  ['heights, as in KML', set('polygon', '73.4,4.1,0 73.4,4.3,0 73.6,4.3,0 73.4,4.1,0'), 'shape-dropped', POLYGON, undefined],
  ['pairs as in well-known text', set('polygon', '73.4 4.1, 73.4 4.3, 73.6 4.3, 73.4 4.1'), 'shape-dropped', POLYGON, undefined],
  ['markup in a polygon', set('polygon', `<ring>${TRIANGLE}</ring>`), 'shape-dropped', POLYGON, undefined],
  ['a shape that CAP lacks', after('circle', '<Point>4.1,73.4</Point>'), 'shape-dropped', `${AREA}/Point`, undefined],
  ['a circle with its unit', set('circle', '4.17, 73.51, 25 km'), 'value-corrected', CIRCLE, '4.17,73.51 25'],
  ['a centre past 180', set('circle', '-17,180.5 10'), 'longitude-wrapped', CIRCLE, '-17,-179.5 10'],
  ['a radius in miles', set('circle', '4.17,73.51 25 mi'), 'shape-dropped', CIRCLE, undefined],
  ['no radius', set('circle', '4.17,73.51'), 'shape-dropped', CIRCLE, undefined],
];

/** What even lenient reading refuses: what was done, the document, code, path and other options. */
// prettier-ignore
export const REFUSED_DOCUMENTS = [
  ['an unknown status', set('status', 'Real'), 'value-not-allowed', '/alert/status'],
  ['an empty msgType', set('msgType', ''), 'value-not-allowed', '/alert/msgType'],
  ['no scope', remove('scope'), 'element-missing', '/alert/scope'],
  ['two statuses', after('status', '<status>Test</status>'), 'element-repeated', '/alert/status[2]'],
  ['two senders', after('sender', '<sender>other</sender>'), 'element-repeated', '/alert/sender[2]'],
  ['Private with no addresses', set('scope', 'Private', remove('addresses')), 'addresses-missing', '/alert/addresses'],
  ['a Cancel of nothing', set('msgType', 'Cancel', remove('references')), 'cancel-without-references', '/alert/references'],
  ['a time of sending that is none', set('sent', 'today'), 'time-invalid', '/alert/sent'],
  ['no offset and no zone', set('expires', '2031-05-25T06:00:00'), 'time-without-offset', `${INFO}/expires`, { zone: undefined }],
  ['a time that the clocks skip', set('sent', '2031-03-30T03:30:00'), 'time-ambiguous', '/alert/sent'],
  ['a time that the clocks repeat', set('expires', '2031-10-26T03:30:00'), 'time-ambiguous', `${INFO}/expires`],
  ['the namespace of another standard', replace(/urn:.*1\.2/, 'urn:other'), 'namespace-invalid', '/alert'],
  ['a document cut short', GOOD.slice(0, GOOD.indexOf('</area>')), 'xml-malformed', '/'],
  ['a DOCTYPE', replace('<alert', '<!DOCTYPE alert><alert'), 'doctype-forbidden', '/'],
];
