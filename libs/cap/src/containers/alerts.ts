import { lineAt } from '../xml/text.js';
import type { Entry } from './container.js';
import { decodeContainer, markGuesses } from './decode.js';
import { isInCapNamespace, standaloneText } from './namespaces.js';
import { contentOf, outlineOf, type Part } from './outline.js';
import { rootOf } from './root.js';

const IDENTITY = ['identifier', 'sender', 'sent'];

/** Atom's and EDXL-DE's elements for content in base 64. */
const BINARY_HOLDERS = ['content', 'contentData'];

/** Every alert at or below an element: as elements, escaped, in CDATA or in base 64. */
export function* alertsIn(part: Part): Generator<Entry> {
  yield* search(part, alertsInText);
}

export function isAlert(part: Part): boolean {
  if (part.localName.toLowerCase() !== 'alert') return false;
  return isInCapNamespace(part) || part.children.some((each) => IDENTITY.includes(each.localName));
}

function* search(part: Part, inLeaf?: (leaf: Part) => Iterable<Entry>): Generator<Entry> {
  if (!isAlert(part)) {
    if (inLeaf && part.children.length === 0) yield* inLeaf(part);
    for (const child of part.children) yield* search(child, inLeaf);
  } else if (part.end !== undefined) {
    yield { line: part.line, document: standaloneText(part) };
  } else {
    yield {
      line: part.line,
      problem: 'The alert has no end tag. Check that it was not cut short.',
    };
    // Its later siblings seem to be inside it. Its own text is never searched.
    for (const child of part.children) yield* search(child);
  }
}

function* alertsInText(leaf: Part): Generator<Entry> {
  const content = contentOf(leaf);
  const bytes = BINARY_HOLDERS.includes(leaf.localName) ? fromBase64(content) : undefined;
  if (bytes) {
    const decoded = decodeContainer(bytes);
    for (const entry of markGuesses(alertsInDocument(decoded.text), decoded)) {
      delete entry.line;
      yield entry;
    }
    return;
  }
  const startTag = leaf.source.slice(leaf.start, leaf.contentStart);
  const linesBefore = leaf.line + lineAt(startTag, startTag.length) - 2;
  for (const entry of alertsInDocument(content)) {
    yield { ...entry, line: linesBefore + (entry.line ?? 1) };
  }
}

/** An alert that is only quoted, as in a page of HTML, does not count. */
function* alertsInDocument(text: string): Generator<Entry> {
  const root = rootOf(text);
  if (root?.name !== 'alert' && root?.name !== 'alerts') return;
  if (root.doctypeAt !== undefined) {
    yield { problem: 'The alert has a DOCTYPE, which is unsafe to process. Remove it.' };
    return;
  }
  const { roots, excess } = outlineOf(text);
  for (const part of roots) yield* search(part);
  if (excess) yield { problem: `The content has more than ${excess.limit}. Simplify it.` };
}

function fromBase64(text: string): Uint8Array | undefined {
  if (/[^A-Za-z\d+/=\s]/.test(text)) return undefined;
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}
