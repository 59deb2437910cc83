import { createHash } from 'node:crypto';
import type { Alert, Finding, Resource } from '@tocsin/cap';
import { decodeBase64, withoutWhitespace } from './base64.js';
import { MAX_FINDINGS_PER_CODE } from './limits.js';

export interface DetachedResource {
  mimeType: string;
  content: Buffer;
}

/** CAP calls the size approximate. */
const SIZE_TOLERANCE = 0.1;

const ABSOLUTE_URI = /^[a-z][a-z\d+.-]*:/i;

/** Compares the size and digest of each resource with the content that it embeds. */
export function checkResources(
  alert: Alert,
  lineOf: (path: string) => number = () => 1,
): Finding[] {
  const findings: Finding[] = [];
  const counts = new Map<string, number>();
  for (const [infoIndex, info] of alert.info.entries()) {
    for (const [index, resource] of info.resource.entries()) {
      for (const { code, element, message } of faultsOf(resource)) {
        const count = (counts.get(code) ?? 0) + 1;
        counts.set(code, count);
        if (count > MAX_FINDINGS_PER_CODE) continue;
        const path = `/alert/info[${infoIndex + 1}]/resource[${index + 1}]/${element}`;
        findings.push({ level: 'warning', code, path, line: lineOf(path), message });
      }
    }
  }
  return findings;
}

/**
 * Replaces embedded content with links, as CAP asks of a forwarder onto a two-way network. Content
 * that is damaged or fails its digest is dropped, and keeps only a link that the sender gave.
 */
export function detachResources(
  alert: Alert,
  uriOf: (index: number) => string,
): { alert: Alert; resources: DetachedResource[] } {
  const resources: DetachedResource[] = [];
  const uris = new Map<string, string>();

  function store(mimeType: string, content: Buffer): string {
    const key = createHash('sha256').update(content).digest('hex');
    const uri = uris.get(key) ?? uriOf(resources.push({ mimeType, content }) - 1);
    uris.set(key, uri);
    return uri;
  }

  function detach(resource: Resource): Resource {
    const { derefUri, uri, ...rest } = resource;
    if (derefUri === undefined) return resource;
    const content = decodeBase64(derefUri);
    if (!content || compareDigest(resource, content) === 'mismatch') {
      // A relative URI only names the embedded content, so it goes with it.
      return uri !== undefined && ABSOLUTE_URI.test(uri) ? { ...rest, uri } : rest;
    }
    return {
      ...rest,
      size: content.length,
      uri: store(resource.mimeType, content),
      digest: sha1(content).toString('hex'),
    };
  }

  const info = alert.info.map((block) => ({ ...block, resource: block.resource.map(detach) }));
  return { alert: { ...alert, info }, resources };
}

interface Fault {
  code: string;
  element: keyof Resource;
  message: string;
}

function* faultsOf(resource: Resource): Generator<Fault> {
  const { derefUri, size } = resource;
  if (!derefUri) return;
  const content = decodeBase64(derefUri);
  if (!content) {
    const message = '<derefUri> is not base 64, so it is not passed on. Encode the file again.';
    yield { code: 'resource-content-invalid', element: 'derefUri', message };
    return;
  }

  if (size !== undefined && Math.abs(size - content.length) > content.length * SIZE_TOLERANCE) {
    const message = `<size> is ${size}, but the content has ${content.length} bytes. Give the size of the file before it is encoded.`;
    yield { code: 'resource-size-mismatch', element: 'size', message };
  }

  const comparison = compareDigest(resource, content);
  if (comparison === 'sound') return;
  const actual = sha1(content).toString('hex');
  if (comparison === 'mismatch') {
    const message = `The content does not match <digest>, so it is not passed on. Its SHA-1 digest is ${actual}; check that it is the right file, and complete.`;
    yield { code: 'resource-digest-mismatch', element: 'digest', message };
  } else {
    const message = `<digest> is that of the base 64 text. Give that of the file itself, ${actual}.`;
    yield { code: 'resource-digest-of-text', element: 'digest', message };
  }
}

/** Canada's distributor takes the digest of the base 64 text, which shows it intact just as well. */
function compareDigest(
  { digest, derefUri = '' }: Resource,
  content: Buffer,
): 'sound' | 'of-text' | 'mismatch' {
  if (!digest) return 'sound';
  const stated = Buffer.from(digest, /^[\da-f]{40}$/i.test(digest) ? 'hex' : 'base64');
  const matches = (data: Buffer | string): boolean => sha1(data).equals(stated);
  if (matches(content)) return 'sound';
  return matches(derefUri) || matches(withoutWhitespace(derefUri)) ? 'of-text' : 'mismatch';
}

const sha1 = (data: Buffer | string): Buffer => createHash('sha1').update(data).digest();
