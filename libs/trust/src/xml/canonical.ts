import { MAX_CANONICAL_LENGTH } from '../limits.js';
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode } from './tree.js';

export interface Canonicalisation {
  form: '1.0' | '1.1' | 'exclusive';
  withComments?: boolean;
  /** The prefixes that the exclusive form treats as the others do. */
  inclusivePrefixes?: ReadonlySet<string>;
}

export interface Piece {
  text: string;
  /** Set when the piece is exactly one of the elements that were to be kept apart. */
  element?: XmlElement;
}

/** Canonical XML, or nothing if it would be over the limit. */
export function canonicalise(
  subject: XmlDocument | XmlElement,
  method: Canonicalisation,
): string | undefined {
  return canonicalPieces(subject, method, [])?.[0]?.text;
}

/** Canonical XML, cut around the given elements so that any can be left out without a new pass. */
export function canonicalPieces(
  subject: XmlDocument | XmlElement,
  method: Canonicalisation,
  apart: readonly XmlElement[],
): Piece[] | undefined {
  const writer = new CanonicalWriter(method, apart);
  return writer.writeAll(subject.kind === 'document' ? subject.children : [subject]);
}

/** Namespaces are looked up along a chain, as copying them for each element is not linear. */
interface Scope {
  declarations: ReadonlyMap<string, string>;
  parent: Scope | undefined;
}

function resolve(prefix: string, scope: Scope | undefined): string {
  return scope ? (scope.declarations.get(prefix) ?? resolve(prefix, scope.parent)) : '';
}

/** The element and its ancestors, nearest first. */
function lineage(element: XmlElement | undefined): XmlElement[] {
  return element ? [element, ...lineage(element.parent)] : [];
}

class CanonicalWriter {
  private readonly pieces: Piece[] = [];
  private pending: string[] = [];
  private room = MAX_CANONICAL_LENGTH;

  constructor(
    private readonly method: Canonicalisation,
    private readonly apart: readonly XmlElement[],
  ) {}

  writeAll(nodes: readonly XmlNode[]): Piece[] | undefined {
    for (const node of nodes) {
      if (node !== nodes[0]) this.emit('\n');
      this.write(node);
    }
    this.cut();
    return this.room < 0 ? undefined : this.pieces;
  }

  private emit(text: string): void {
    this.pending.push(text);
    this.room -= text.length;
  }

  private cut(element?: XmlElement): void {
    this.pieces.push({ text: this.pending.join(''), element });
    this.pending = [];
  }

  /** `written` holds the namespaces already in the output, and is undefined at the top. */
  private write(node: XmlNode, written?: Scope): void {
    if (this.room < 0) return;
    if (node.kind === 'element') this.writeElement(node, written);
    else if (node.kind === 'text') this.emit(escapeText(node.text));
    else if (node.kind === 'instruction') this.emit(`<?${node.text}?>`);
    else if (this.method.withComments) this.emit(`<!--${node.text}-->`);
  }

  private writeElement(element: XmlElement, written: Scope | undefined): void {
    const isApart = this.apart.includes(element);
    if (isApart) this.cut();
    const scope = this.writeStartTag(element, written);
    for (const child of element.children) this.write(child, scope);
    this.emit(`</${element.name}>`);
    if (isApart) this.cut(element);
  }

  private writeStartTag(element: XmlElement, written: Scope | undefined): Scope {
    const isPlain =
      element.attributes.length === 0 &&
      element.declarations.size === 0 &&
      element.prefix === element.parent?.prefix;
    if (written && isPlain) {
      this.emit(`<${element.name}>`);
      return written;
    }

    const declarations = this.declarationsFor(element, written);
    const attributes = written ? element.attributes : this.withInheritedAttributes(element);
    let tag = element.name;
    for (const [prefix, uri] of declarations) {
      tag += formatAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri);
    }
    for (const { name, value } of attributes.toSorted(byNamespaceThenName)) {
      tag += formatAttribute(name, value);
    }
    this.emit(`<${tag}>`);
    return { declarations, parent: written };
  }

  private declarationsFor(element: XmlElement, written: Scope | undefined): Map<string, string> {
    const { form, inclusivePrefixes } = this.method;
    const prefixes = form === 'exclusive' ? prefixesUsedBy(element) : [];
    for (const { declarations } of written ? [element] : lineage(element)) {
      for (const prefix of declarations.keys()) {
        if (form !== 'exclusive' || inclusivePrefixes?.has(prefix)) prefixes.push(prefix);
      }
    }

    const declarations = new Map<string, string>();
    for (const prefix of prefixes.sort()) {
      const uri = resolve(prefix, element);
      if (prefix !== 'xml' && uri !== resolve(prefix, written)) declarations.set(prefix, uri);
    }
    return declarations;
  }

  /** The top element takes on attributes such as xml:lang from the ancestors that are left out. */
  private withInheritedAttributes(element: XmlElement): readonly XmlAttribute[] {
    const { form } = this.method;
    if (form === 'exclusive') return element.attributes;
    const inherited = lineage(element.parent)
      .reverse()
      .flatMap(({ attributes }) => attributes)
      .filter(({ prefix }) => prefix === 'xml')
      .filter(({ local }) => form === '1.0' || ['lang', 'space', 'base'].includes(local));
    const nearest = new Map([...inherited, ...element.attributes].map((one) => [one.name, one]));
    return [...nearest.values()];
  }
}

function prefixesUsedBy({ prefix, attributes }: XmlElement): string[] {
  return [prefix, ...attributes.map((attribute) => attribute.prefix).filter(Boolean)];
}

const compare = (one: string, other: string): number => Number(one > other) - Number(one < other);

const byNamespaceThenName = (one: XmlAttribute, other: XmlAttribute): number =>
  compare(one.uri, other.uri) || compare(one.local, other.local);

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\t': '&#x9;',
  '\n': '&#xA;',
  '\r': '&#xD;',
};

const escape = (character: string): string => ESCAPES[character] ?? character;

const escapeText = (text: string): string => text.replace(/[&<>\r]/g, escape);

const formatAttribute = (name: string, value: string): string =>
  ` ${name}="${value.replace(/[&<"\t\n\r]/g, escape)}"`;
