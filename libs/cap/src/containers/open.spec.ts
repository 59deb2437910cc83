import { readdirSync } from 'node:fs';
import * as fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { hasTestData, readTestData, testDataPath } from '../../../../test/support/test-data.js';
import { MAX_DOCUMENT_BYTES } from '../limits.js';
import { readCap } from '../read.js';
import { CAP_NAMESPACE } from '../schema.js';
import { GOOD, goodAlert } from '../testing/fixture.js';
import { escapeText } from '../xml/text.js';
import { openContainer } from './open.js';

const ALERT = GOOD.slice(GOOD.indexOf('<alert')).trim();
const numbered = (number) => ALERT.replace('swell-2031-0042', `swell-${number}`);
const embedding = (alert) => `<content type="text/xml">${alert}</content>`;
const atom = (...entries) =>
  `<feed xmlns="http://www.w3.org/2005/Atom">\n${entries.map((each) => `<entry>${each}</entry>`).join('\n')}</feed>`;
const rss = (item) => `<rss version="2.0"><channel><item>${item}</item></channel></rss>`;
const edxl = (...objects) =>
  `<EDXLDistribution xmlns="urn:oasis:names:tc:emergency:EDXL:DE:1.0">${objects.map((each) => `<contentObject>${each}</contentObject>`).join('')}</EDXLDistribution>`;
const THREE = atom(...[1, 2, 3].map(numbered).map(embedding));

/** Each entry as its alert's identifier, its link or the word "problem". */
const summary = (input, options) =>
  openContainer(input, options).entries.map((entry) =>
    entry.problem ? 'problem' : (entry.link ?? readCap(entry.document).alert?.identifier ?? 'bad'),
  );
const faults = (input) => openContainer(input).findings.map(({ level, code }) => [level, code]);

describe('what is no container', () => {
  it.each([
    ['an alert', GOOD],
    ['an alert in UTF-16', Buffer.from(`\uFEFF${GOOD}`, 'utf16le')],
    ['an alert after a long comment', `<!--${' '.repeat(5000)}-->${ALERT}`],
    ['a page that quotes an alert', `<!DOCTYPE html><html><body>${ALERT}</body></html>`],
    ['an encrypted alert', '<x:EncryptedData xmlns:x="http://www.w3.org/2001/04/xmlenc#"/>'],
    ['other XML', '<settings><alert>loud</alert></settings>'],
    ['JSON', JSON.stringify({ xml: `<alerts>${ALERT}</alerts>` })],
    ['nothing', ''],
  ])('%s', (_, input) => expect(openContainer(input)).toBeUndefined());
});

describe('embedded alerts', () => {
  const base64 = Buffer.from(GOOD).toString('base64');

  it.each([
    ['Atom', 'atom', atom(embedding(ALERT))],
    ['Atom, escaped', 'atom', atom(embedding(escapeText(GOOD)))],
    ['Atom, in base 64', 'atom', atom(`<content type="application/cap">\n${base64}\n</content>`)],
    ['RSS, in CDATA', 'rss', rss(`<description><![CDATA[${GOOD}]]></description>`)],
    ['EDXL-DE', 'edxl-de', edxl(`<xmlContent>${ALERT}</xmlContent>`, '<nonXMLContent/>')],
    ['EDXL-DE, in base 64', 'edxl-de', edxl(`<contentData>${base64}</contentData>`)],
    [
      'any wrapper',
      'wrapper',
      `<s:Envelope xmlns:s="urn:s"><s:Body>${ALERT}</s:Body></s:Envelope>`,
    ],
    ['UTF-16', 'atom', Buffer.from(`\uFEFF${atom(embedding(ALERT))}`, 'utf16le')],
  ])('keep their exact text in %s', (_, kind, input) => {
    expect(openContainer(input)).toMatchObject({
      kind,
      entries: [{ document: ALERT }],
      findings: [],
    });
  });

  it('gain only the declarations that they inherit and use', () => {
    const prefixed = ALERT.replace(/ xmlns="[^"]*"/, '').replace(/<(\/?)/g, '<$1cap:');
    const wrapper = `<all xmlns="urn:all" xmlns:cap="${CAP_NAMESPACE}" xmlns:geo="urn:geo">${prefixed}</all>`;
    const [{ document }] = openContainer(wrapper).entries;
    expect(document).toBe(prefixed.replace('>', ` xmlns:cap="${CAP_NAMESPACE}">`));
    expect(readCap(document).alert).toEqual(goodAlert());
  });

  it("inherit CAP's default namespace, and not a feed's", () => {
    const bare = ALERT.replace(/ xmlns="[^"]*"/, '');
    const documentIn = (input) => openContainer(input).entries[0].document;
    expect(documentIn(`<alerts xmlns="${CAP_NAMESPACE}">${bare}</alerts>`)).toBe(ALERT);
    expect(documentIn(atom(embedding(bare)))).toBe(bare);
  });

  it('carry their line and the time of their entry', () => {
    const feed = atom(`<updated>2031-05-24T12:00:00Z</updated>\n${embedding(escapeText(GOOD))}`);
    expect(openContainer(feed).entries).toMatchObject([
      { line: 4, updated: '2031-05-24T12:00:00Z' },
    ]);
  });

  it('are not taken from a comment, or from the inside of another alert', () => {
    const quoting = numbered(1).replace('Marine desk', escapeText(numbered(2)));
    expect(summary(`<alerts><!-- ${numbered(3)} -->${quoting}<!-- ${numbered(4)}`)).toEqual([
      'swell-1',
    ]);
  });
});

describe('links', () => {
  const PAGE = '<link href="https://met.example/page" type="text/html"/>';
  const CAP = 'https://met.example/cap/1';

  it.each([
    [
      'typed as CAP',
      atom(
        `<link href="https://met.example/map"/><link rel="related" type="application/cap+xml" href="${CAP}"/>`,
      ),
    ],
    ['with no type, over a page', atom(`${PAGE}<link href="${CAP}"/>`)],
    ['in content', atom(`${PAGE}<content type="text/xml" src="${CAP}"/>`)],
    ['in the id, over a page', atom(`${PAGE}<id>${CAP}</id>`)],
    [
      'in an enclosure',
      rss(`<link>https://met.example/</link><enclosure type="text/xml" url="${CAP}"/>`),
    ],
    [
      'beside a picture',
      rss(`<enclosure type="image/png" url="${CAP}.png"/><link> ${CAP} </link>`),
    ],
    [
      "in GDACS's element",
      rss(`<link>https://met.example/</link><g:cap xmlns:g="urn:g">${CAP}</g:cap>`),
    ],
    [
      'in an envelope',
      edxl(
        `<nonXMLContent><mimeType>application/cap+xml</mimeType><uri>${CAP}</uri></nonXMLContent>`,
      ),
    ],
    ['relative to the feed', atom('<link href="../cap/1"/>')],
    [
      'relative to xml:base',
      atom('<link xml:base="cap/" href="1"/>').replace('<feed', '<feed xml:base="/"'),
    ],
  ])('finds the one %s', (_, feed) => {
    expect(summary(feed, { baseUrl: 'https://met.example/feeds/atom' })).toEqual([CAP]);
  });

  it.each(['file:///alert.xml', 'javascript:void(0)', 'relative.xml', ''])(
    'refuses "%s"',
    (href) => {
      expect(summary(atom(`<link href="${href}"/>`))).toEqual(['problem']);
    },
  );

  it('gives nothing for a placeholder, unless it leads to CAP', () => {
    const title = '<title>There are no active watches, warnings or advisories</title>';
    expect(summary(atom(`${title}<link href="https://met.example/all?x=0"/>`))).toEqual([]);
    expect(summary(atom(`${title}<link href="${CAP}.xml"/>`))).toEqual([`${CAP}.xml`]);
  });

  it('gives nothing for an empty feed or wrapper', () => {
    expect([summary(atom()), summary('<alerts/>')]).toEqual([[], []]);
  });
});

describe('a fault', () => {
  it.each([
    ['a bare ampersand', '<title>Wind & rain &nbsp;</title>', 'problem'],
    ['unclosed HTML', `<summary>a < b<br><p></summary>${embedding(numbered(2))}`, 'swell-2'],
    ['a broken alert', embedding(numbered(2).replace('</note>', '')), 'bad'],
    ['half an alert', embedding(numbered(2).slice(0, 500)), 'problem'],
  ])('such as %s costs only its entry', (_, entry, outcome) => {
    const feed = atom(embedding(numbered(1)), entry, embedding(numbered(3)));
    expect(summary(feed)).toEqual(['swell-1', outcome, 'swell-3']);
    expect(faults(feed)).toEqual([['warning', 'container-malformed']]);
  });

  it('in the end tag of an alert or entry does not hide the later ones', () => {
    const wrapper = `<alerts>${numbered(1).replace('</alert>', '')}${numbered(2)}</alerts>`;
    expect(summary(wrapper)).toEqual(['problem', 'swell-2']);
    expect(summary(THREE.replaceAll('</entry>', ''))).toEqual(['swell-1', 'swell-2', 'swell-3']);
  });

  it('in one byte garbles no other alert, and marks those that a guess could change', () => {
    const plain = numbered(3).replace(/\P{ASCII}/gu, '');
    const bytes = Buffer.from(atom(...[numbered(1), numbered(2), plain].map(embedding)));
    bytes[bytes.indexOf('swell-2<')] = 0xff;
    const { entries } = openContainer(bytes);
    expect(entries.map(({ document, needsReview }) => [document, needsReview])).toEqual([
      [numbered(1), true],
      [expect.stringContaining('well-2<'), true],
      [plain, undefined],
    ]);
  });

  it('in the declared encoding still gives the text', () => {
    const western = ALERT.replace('–', '-');
    const { entries } = openContainer(Buffer.from(atom(embedding(western)), 'latin1'));
    expect(entries).toMatchObject([{ document: western }]);
  });

  it('that cuts the container short loses only what is cut, and is an error', async () => {
    const bytes = Buffer.from(THREE);
    const property = fc.property(fc.integer({ min: 50, max: bytes.length - 1 }), (length) => {
      const start = bytes.subarray(0, length);
      const whole = start.toString().split('</alert>').length - 1;
      const documents = openContainer(start).entries.flatMap(({ document }) => document ?? []);
      expect(documents).toEqual([1, 2, 3].slice(0, whole).map(numbered));
      expect(faults(start)).toContainEqual(['error', 'container-incomplete']);
    });
    await fc.assert(property, { seed: 4287, numRuns: 150 });
  });

  it('of any kind never throws', async () => {
    const pieces = fc.constantFrom(
      '<',
      '>',
      '"',
      '&#x110000;',
      '<!--',
      '<![CDATA[',
      '</entry>',
      '<entry>',
      '<alert>',
      '\uD800',
    );
    const edits = fc.array(
      fc.tuple(fc.integer({ min: 45, max: THREE.length }), fc.nat(40), pieces),
    );
    const property = fc.property(edits, (list) => {
      const text = list.reduce(
        (xml, [at, cut, piece]) => xml.slice(0, at) + piece + xml.slice(at + cut),
        THREE,
      );
      expect(openContainer(text).kind).toBe('atom');
    });
    await fc.assert(property, { seed: 4287, numRuns: 200 });
  });
});

describe('limits', () => {
  it.each([
    ['doctype-forbidden', `<!DOCTYPE feed [<!ENTITY a "b">]>${THREE}`],
    ['document-too-large', THREE + ' '.repeat(MAX_DOCUMENT_BYTES)],
  ])('refuse the whole for %s', (code, input) => {
    expect(openContainer(input)).toMatchObject({
      entries: [],
      findings: [{ level: 'error', code }],
    });
  });

  it('skip what is nested too deeply, and read on', () => {
    const feed = atom('<a>'.repeat(10_000), embedding(numbered(2)));
    expect(summary(feed)).toEqual(['problem', 'swell-2']);
    expect(faults(feed)).toEqual([['error', 'container-incomplete']]);
  });

  it.each(['<', '<a ', '<a b="', '</a>', '<entry>', '&', '<?', '<!DOCTYPE '])(
    'hold for a flood of %s',
    (piece) => {
      const { entries, findings } = openContainer(`<feed>${piece.repeat(100_000)}`);
      expect(entries.length).toBeLessThanOrEqual(20_000);
      expect(findings).toMatchObject([{ level: 'error', code: 'container-incomplete' }]);
    },
  );
});

describe.skipIf(!hasTestData)('real containers', () => {
  const occurrences = (bytes, name) =>
    bytes.toString('latin1').match(new RegExp(`</(\\w+:)?(${name})>`, 'g'))?.length ?? 0;

  it('give an alert or a link for every entry', () => {
    const files = readdirSync(testDataPath('feeds'));
    expect(files).not.toEqual([]);
    for (const file of files) {
      const bytes = readTestData('feeds', file);
      const { entries, findings } = openContainer(bytes);
      const documents = entries.flatMap(({ document }) => document ?? []);
      const alerts = occurrences(bytes, 'alert');
      expect(
        documents.filter((each) => readCap(each).identity),
        file,
      ).toHaveLength(alerts);
      const links = occurrences(bytes, 'entry|item|contentObject') - alerts;
      expect(
        entries.filter(({ link }) => link),
        file,
      ).toHaveLength(links);
      expect(
        findings.filter(({ level }) => level === 'error'),
        file,
      ).toEqual([]);
    }
  });

  it.each([
    ['gdacs-rss.xml', /\/cap_\d+\.xml$/],
    ['meteoalarm-atom-uk.xml', /\/api\/v1\/warnings\/[^?]+$/],
    ['usgs-alerthub-atom.xml', /\.cap$/],
  ])('%s gives its links to CAP, and not those to pages', (file, form) => {
    const links = summary(readTestData('feeds', file));
    expect(links).not.toEqual([]);
    expect(links.filter((link) => !form.test(link))).toEqual([]);
  });

  it("gives the 17 alerts in SMHI's wrapper", () => {
    const { entries } = openContainer(readTestData('cap', 'se-smhi--alerts-wrapper.xml'));
    const alerts = entries.map(({ document }) => readCap(document, { lenient: true }).alert);
    expect(alerts.filter(Boolean)).toHaveLength(17);
  });
});
