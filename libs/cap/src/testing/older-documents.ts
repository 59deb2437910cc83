import { readFileSync } from 'node:fs';
import { readCap } from '../read.js';
import { after, remove, replace, set } from './fixture.js';

/** Invented alerts that are valid in their versions, and need nothing but the upgrade. */
export const CAP_1_0 = readFileSync(new URL('flood-warning-1.0.xml', import.meta.url), 'utf8');
export const CAP_1_1 = set('responseType', 'Prepare', replace('cap:1.2', 'cap:1.1'));

const INFO = '/alert/info[1]';
const UNKNOWN = '1970-01-01T00:00:00-00:00';
const referring = (text, xml = CAP_1_0) => after('scope', `<references>${text}</references>`, xml);

/** Valid older documents: what they have, the document, code, path and the value at that path. */
// prettier-ignore
export const OLDER_CHANGES = [
  ['nothing else', CAP_1_1, 'version-upgraded', '/alert', readCap(set('responseType', 'Prepare')).alert],
  ['a password', after('msgType', '<password>hunter2</password>', CAP_1_0), 'password-removed', '/alert/password', undefined],
  ['old references', referring('flood-5/other@met.example a/6/rivers@met.example'), 'reference-completed', '/alert/references', `other@met.example,flood-5,${UNKNOWN} rivers@met.example,a/6,${UNKNOWN}`],
  ['a sender with slashes', referring('flood-5/http://met.example/'), 'reference-completed', '/alert/references', `http://met.example/,flood-5,${UNKNOWN}`],
  ['no category', remove('category', CAP_1_0), 'value-supplied', `${INFO}/category`, ['Other']],
  ['no MIME type', remove('mimeType', CAP_1_1), 'value-supplied', `${INFO}/resource[1]/mimeType`, 'application/octet-stream'],
  ['Z for UTC', set('sent', '2004-03-09T14:15:00Z', CAP_1_0), 'value-corrected', '/alert/sent', '2004-03-09T14:15:00-00:00'],
  ['a fraction of a second', set('sent', '2031-05-24T16:49:00.75+05:00', CAP_1_1), 'value-corrected', '/alert/sent', '2031-05-24T16:49:00+05:00'],
  ['no offset', set('sent', '2031-05-24T16:49:00', CAP_1_1), 'zone-assumed', '/alert/sent', '2031-05-24T16:49:00+05:00'],
];
