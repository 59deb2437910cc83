import * as fc from 'fast-check';
import * as model from '../model.js';
import { formatTime } from '../time.js';
import { GOOD } from './fixture.js';
import { CAP_1_0, CAP_1_1 } from './older-documents.js';

const stringOf = (units, constraints = {}) =>
  fc.string({ unit: fc.constantFrom(...units), ...constraints });
const few = (arbitrary, minLength = 0) => fc.array(arbitrary, { minLength, maxLength: 2 });
const oneOf = (values) => fc.constantFrom(...values);

const record = (required, optional = {}) =>
  fc.record({ ...required, ...optional }, { requiredKeys: Object.keys(required) });

const text = stringOf([...'aé <>&"\'\r\n\t\u00a0\u0085\u2028ދ🌊', ']]>', '&amp;', '<!--']).map(
  (inner) => `(${inner})`,
);
const word = fc.stringMatching(/^[\w.@:-]{1,20}$/);
const time = fc
  .tuple(
    fc.date({ min: new Date('0002-01-01'), max: new Date('9998-12-31'), noInvalidDate: true }),
    fc.integer({ min: -840, max: 840 }),
  )
  .map(([date, offset]) => formatTime(date, offset));
const number = (limit) => fc.double({ min: -limit, max: limit, noNaN: true }).map((n) => n + 0);
const pair = fc.tuple(number(90), number(180)).map((point) => point.join());
const namedValue = record({ valueName: text, value: fc.oneof(text, fc.constant('')) });
const link = fc.webUrl({ withQueryParameters: true, withFragments: true });

const area = record(
  {
    areaDesc: text,
    polygon: few(fc.array(pair, { minLength: 3 }).map((pairs) => [...pairs, pairs[0]].join(' '))),
    circle: few(fc.tuple(pair, fc.nat()).map((parts) => parts.join(' '))),
    geocode: few(namedValue),
    altitude: number(Number.MAX_VALUE),
  },
  { ceiling: number(Number.MAX_VALUE) },
);

const resource = record(
  { resourceDesc: text, mimeType: oneOf(['image/png', 'application/cap+xml']) },
  {
    size: fc.maxSafeNat(),
    uri: link,
    derefUri: fc.base64String({ minLength: 4 }),
    digest: fc.stringMatching(/^[0-9a-f]{40}$/),
  },
);

const info = record(
  {
    category: few(oneOf(model.CATEGORIES), 1),
    event: text,
    responseType: few(oneOf(model.RESPONSE_TYPES)),
    urgency: oneOf(model.URGENCIES),
    severity: oneOf(model.SEVERITIES),
    certainty: oneOf(model.CERTAINTIES),
    eventCode: few(namedValue),
    parameter: few(namedValue),
    resource: few(resource),
    area: few(area),
  },
  {
    language: oneOf(['dv', 'en-GB', 'es-419', 'zh-Hant-TW']),
    audience: text,
    effective: time,
    onset: time,
    expires: time,
    senderName: text,
    headline: text,
    description: text,
    instruction: text,
    web: link,
    contact: text,
  },
);

export const validAlerts = record(
  {
    identifier: word,
    sender: word,
    sent: time,
    status: oneOf(model.STATUSES),
    msgType: oneOf(model.MESSAGE_TYPES),
    scope: oneOf(model.SCOPES),
    addresses: word,
    code: few(text),
    references: fc.tuple(word, word, time).map((parts) => parts.join()),
    info: few(info),
  },
  { source: text, restriction: text, note: text, incidents: word },
);

const PIECES = [...'<>&"/=:#%?@[]-+.,0 9aZ\n\0\u00a0🌊', '\ud83d', '&#0;', '<a>', '<!--', '//'];
const index = (length) => fc.noBias(fc.nat(length - 1));

function mutationsOf(document) {
  const splicedText = fc
    .tuple(index(document.length), fc.nat(3), stringOf(PIECES, { maxLength: 3 }))
    .map(([at, removed, added]) => document.slice(0, at) + added + document.slice(at + removed));

  const lines = document.split('\n');
  const movedLine = fc
    .tuple(index(lines.length), index(lines.length), fc.nat(1))
    .map(([from, to, removed]) => lines.toSpliced(from, removed).toSpliced(to, 0, lines[from]))
    .map((moved) => moved.join('\n'));

  const bytes = Buffer.from(document);
  const changedByte = fc
    .tuple(index(bytes.length), index(256))
    .map(([at, byte]) => bytes.with(at, byte));

  return fc.oneof(splicedText, movedLine, changedByte);
}

/** Rewrites up to three values, which leaves the XML well formed and so reaches the repairs. */
function changedValuesOf(document) {
  const parts = document.split(/(?<=>)([^<\n]+)(?=<\/)/);
  const pieces = [...'",;/=%[]()-+.0 9Z\u00a0', '<b>a</b>', '&amp;', '99'];
  const change = fc.tuple(
    index((parts.length - 1) / 2),
    index(70),
    fc.oneof(fc.nat(3), fc.constant(99)),
    stringOf(pieces, { maxLength: 3 }),
  );
  return fc.array(change, { minLength: 1, maxLength: 3 }).map((changes) => {
    const changed = [...parts];
    for (const [value, place, removed, added] of changes) {
      const text = changed[value * 2 + 1];
      const at = place % (text.length + 1);
      changed[value * 2 + 1] = text.slice(0, at) + added + text.slice(at + removed);
    }
    return changed.join('');
  });
}

export const mutatedDocuments = mutationsOf(GOOD);

export const mutatedFixtures = fc.oneof(
  ...[GOOD, CAP_1_1, CAP_1_0].flatMap((document) => [
    mutationsOf(document),
    changedValuesOf(document),
  ]),
);

const near = (example) =>
  fc
    .tuple(index(example.length + 1), fc.nat(2), stringOf([...'0123469-+:.eTZ_ \u00a0']))
    .map(
      ([at, removed, added]) =>
        example.slice(0, at) + added.slice(0, 2) + example.slice(at + removed),
    );

/** An element's name, and content at the edge of what its type allows. */
export const borderlineValues = fc.oneof(
  fc.tuple(fc.constant('onset'), near('2032-02-29T23:00:00+13:00')),
  fc.tuple(fc.constant('language'), fc.oneof(near('en-Variants'), near(''))),
  fc.tuple(oneOf(['size', 'ceiling']), near('10')),
  fc.tuple(fc.constant('uri'), stringOf([...'a1:/?#@[]%. é|', '//', 'http://', '%20', '[::1]'])),
);
