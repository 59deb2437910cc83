import { createHash } from 'node:crypto';
import { readCap, writeCap } from '@tocsin/cap';
import { describe, expect, it } from 'vitest';
import { checkResources, detachResources } from './resources.js';
import { ALERT } from './testing/fixture.js';

const sha1 = (data, encoding = 'hex') => createHash('sha1').update(data).digest(encoding);

const content = Buffer.from('A map of the coast. '.repeat(5));
const described = { resourceDesc: 'Map', mimeType: 'text/plain', size: 100, digest: sha1(content) };
const embedded = { ...described, derefUri: content.toString('base64') };

/** An info block for each list of resources. */
function alertWith(...blocks) {
  const { alert } = readCap(ALERT);
  return { ...alert, info: blocks.map((resource) => ({ ...alert.info[0], resource })) };
}

const uriOf = (index) => `https://met.example/${index}`;
const detach = (...blocks) => detachResources(alertWith(...blocks), uriOf);

describe('checking resources', () => {
  it.each([
    ['sound content', {}],
    ['a digest in capitals', { digest: sha1(content).toUpperCase() }],
    ['a digest in base 64', { digest: sha1(content, 'base64') }],
    ['wrapped lines', { derefUri: embedded.derefUri.replace(/.{40}/g, '$&\n  ') }],
    ['an approximate size', { size: 110 }],
    ['no size or digest', { size: undefined, digest: undefined }],
    ['a link, which is never fetched', { derefUri: undefined, uri: uriOf(0), size: 1 }],
  ])('accepts %s', (_, change) => {
    expect(checkResources(alertWith([{ ...embedded, ...change }]))).toEqual([]);
  });

  it.each([
    ['resource-size-mismatch', 'size', 111],
    ['resource-digest-mismatch', 'digest', sha1('other')],
    ['resource-digest-of-text', 'digest', sha1(embedded.derefUri)],
    ['resource-content-invalid', 'derefUri', 'https://met.example/map'],
  ])('reports %s at its element', (code, element, value) => {
    const path = `/alert/info[2]/resource[2]/${element}`;
    const alert = alertWith([], [embedded, { ...embedded, [element]: value }]);
    expect(checkResources(alert, (asked) => (asked === path ? 7 : 0))).toMatchObject([
      { level: 'warning', code, path, line: 7 },
    ]);
  });

  it('lists twenty of one fault', () => {
    const resources = Array(30).fill({ ...embedded, size: 1 });
    expect(checkResources(alertWith(resources))).toHaveLength(20);
  });
});

describe('detaching resources', () => {
  it('links to each distinct content once, and leaves the original alone', () => {
    const other = { resourceDesc: 'Siren', mimeType: 'audio/mpeg', derefUri: 'AAEC' };
    const linked = { ...described, uri: 'https://other.example/map' };
    const original = alertWith([embedded, linked], [other, { ...embedded, uri: 'map.txt' }]);
    const before = structuredClone(original);

    const { alert, resources } = detachResources(original, uriOf);

    expect(resources).toEqual([
      { mimeType: 'text/plain', content },
      { mimeType: 'audio/mpeg', content: Buffer.of(0, 1, 2) },
    ]);
    expect(alert.info.map(({ resource }) => resource.map(({ uri }) => uri))).toEqual([
      [uriOf(0), linked.uri],
      [uriOf(1), uriOf(0)],
    ]);
    expect(writeCap(alert)).not.toContain('derefUri');
    expect(readCap(writeCap(alert)).findings).toEqual([]);
    expect(original).toEqual(before);
  });

  it('states the size and digest of the file that it links to', () => {
    const { alert } = detach([{ ...embedded, size: 1, digest: sha1(embedded.derefUri) }]);
    expect(alert.info[0].resource).toEqual([{ ...described, uri: uriOf(0) }]);
  });

  it.each(['AAEC', '%%%'])('does not serve the unsound content %s', (derefUri) => {
    const uri = 'https://other.example/map';
    const { alert, resources } = detach([
      { ...described, derefUri, uri: 'map.txt' },
      { ...described, derefUri, uri },
    ]);
    expect(resources).toEqual([]);
    expect(alert.info[0].resource).toEqual([described, { ...described, uri }]);
  });
});
