import {
  MAX_ATTRIBUTES_PER_ELEMENT,
  MAX_DEPTH,
  MAX_ELEMENTS,
  MAX_NAMESPACE_LENGTH,
} from '../limits.js';
import { lineAt, trim } from '../xml/text.js';
import { attributesOf, characterData, type Markup, scanMarkup } from './markup.js';

/** An element, and its place in the text. */
export interface Part {
  /** The whole text, which the positions below refer to. */
  source: string;
  /** As written, with its prefix. */
  name: string;
  localName: string;
  attributes: ReadonlyMap<string, string>;
  parent: Part | undefined;
  children: Part[];
  line: number;
  start: number;
  contentStart: number;
  /** These two are set only if the element has an end tag of its own. */
  contentEnd?: number;
  end?: number;
}

export interface Outline {
  /** One, unless the text is malformed. */
  roots: Part[];
  /** The first limit that was passed, and where. Something was left out there. */
  excess?: { limit: string; line: number };
}

const NO_ATTRIBUTES: ReadonlyMap<string, string> = new Map();

/** The elements of a text that may be malformed. Those named in `entryNames` never nest. */
export function outlineOf(source: string, entryNames: readonly string[] = []): Outline {
  const outline: Outline = { roots: [] };
  const open: Part[] = [];
  let [line, lineCountedTo, count] = [1, 0, 0];

  for (const tag of scanMarkup(source)) {
    if (tag.kind === 'end') close(open, tag);
    if (tag.kind !== 'start' && tag.kind !== 'empty') continue;

    const sinceLastTag = source.slice(lineCountedTo, tag.start);
    line += lineAt(sinceLastTag, sinceLastTag.length) - 1;
    lineCountedTo = tag.start;
    if (++count > MAX_ELEMENTS) {
      outline.excess ??= { limit: `${MAX_ELEMENTS} elements`, line };
      break;
    }

    const localName = localNameOf(tag.name);
    // Whatever a broken entry left open ends where the next entry starts.
    if (entryNames.includes(localName)) abandon(open, tag.name);
    if (open.length === MAX_DEPTH) {
      outline.excess ??= { limit: `${MAX_DEPTH} levels of elements`, line };
      continue;
    }

    const { name, start, end: contentStart } = tag;
    const parent = open.at(-1);
    const attributes = readAttributes(source, tag);
    const place = { source, line, start, contentStart };
    const part: Part = { name, localName, attributes, parent, children: [], ...place };
    (parent?.children ?? outline.roots).push(part);
    if (tag.kind === 'start') open.push(part);
    else part.contentEnd = part.end = tag.end;
  }
  return outline;
}

function close(open: Part[], tag: Markup): void {
  const part = abandon(open, tag.name);
  if (!part) return;
  part.contentEnd = tag.start;
  part.end = tag.end;
}

/** Leaves the innermost open element of that name, and all that is open inside it. */
function abandon(open: Part[], name: string): Part | undefined {
  const index = open.findLastIndex((part) => part.name === name);
  return index === -1 ? undefined : open.splice(index)[0];
}

function readAttributes(source: string, tag: Markup): ReadonlyMap<string, string> {
  let attributes: Map<string, string> | undefined;
  for (const [name, value] of attributesOf(source, tag)) {
    if (name.startsWith('xmlns') && value.length > MAX_NAMESPACE_LENGTH) continue;
    attributes ??= new Map();
    if (attributes.set(name, value).size === MAX_ATTRIBUTES_PER_ELEMENT) break;
  }
  return attributes ?? NO_ATTRIBUTES;
}

export function localNameOf(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

/** The text of an element that is complete and holds no other. Empty for the rest. */
export function contentOf({ source, contentStart, contentEnd, children }: Part): string {
  if (contentEnd === undefined || children.length > 0) return '';
  return characterData(source.slice(contentStart, contentEnd));
}

export function childText(parent: Part, localName: string): string {
  const child = parent.children.find((each) => each.localName === localName);
  return child ? trim(contentOf(child)) : '';
}
