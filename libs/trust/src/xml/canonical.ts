import { MAX_CANONICAL_LENGTH } from '../limits.js';
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode } from './tree.js';

export interface Canonicalisation {
  form: '1.0' | '1.1' | 'exclusive';
  withComments?: boolean;
  /** The prefixes that the exclusive form treats as the others do. */
  inclusivePrefixes?: ReadonlySet<string>;
}

/** Canonical XML without the `omitted` elements, or nothing if it would be over the limit. */
export function canonicalise(
  subject: XmlDocument | XmlElement,
  method: Canonicalisation,
  omitted: readonly XmlElement[] = [],
): string | undefined {
  const writer = new CanonicalWriter(method, omitted);
  const nodes = subject.kind === 'document' ? subject.children : [subject];
  for (const node of nodes) {
    if (node !== nodes[0]) writer.output += '\n';
    writer.write(node);
  }
  return writer.isFull ? undefined : writer.output;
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
  output = '';

  constructor(
    private readonly method: Canonicalisation,
    private readonly omitted: readonly XmlElement[],
  ) {}

  get isFull(): boolean {
    return this.output.length > MAX_CANONICAL_LENGTH;
  }

  /** `written` holds the namespaces already in the output, and is undefined at the top. */
  write(node: XmlNode, written?: Scope): void {
    if (this.isFull) return;
    if (node.kind === 'element') this.writeElement(node, written);
    else if (node.kind === 'text') this.output += node.text.replace(/[&<>\r]/g, escape);
    else if (node.kind === 'instruction') this.output += `<?${node.text}?>`;
    else if (this.method.withComments) this.output += `<!--${node.text}-->`;
  }

  private writeElement(element: XmlElement, written: Scope | undefined): void {
    if (this.omitted.includes(element)) return;
    const declarations = this.declarationsFor(element, written);
    const attributes = written ? element.attributes : this.withInheritedAttributes(element);

    let tag = element.name;
    for (const [prefix, uri] of declarations) {
      tag += formatAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', uri);
    }
    for (const { name, value } of attributes.toSorted(byNamespaceThenName)) {
      tag += formatAttribute(name, value);
    }

    this.output += `<${tag}>`;
    const scope = { declarations, parent: written };
    for (const child of element.children) this.write(child, scope);
    this.output += `</${element.name}>`;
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

const formatAttribute = (name: string, value: string): string =>
  ` ${name}="${value.replace(/[&<"\t\n\r]/g, escape)}"`;
