import { MAX_DOCUMENT_BYTES } from '@tocsin/cap';
import { SaxesParser, type SaxesTagNS } from 'saxes';
import { attempt } from '../attempt.js';
import {
  MAX_ATTRIBUTES_PER_ELEMENT,
  MAX_DEPTH,
  MAX_ELEMENTS,
  MAX_NAMESPACE_LENGTH,
  MAX_NODES,
} from '../limits.js';
import type { XmlAttribute, XmlDocument, XmlElement, XmlNode } from './tree.js';

/**
 * The whole of a document, or nothing if it is malformed, has a DOCTYPE or is over a limit. It uses
 * the same parser as the CAP reader, so that what is verified and what is read cannot differ.
 */
export function parseXml(xml: string): XmlDocument | undefined {
  if (xml.length > MAX_DOCUMENT_BYTES || !xml.isWellFormed()) return undefined;
  return attempt(() => new TreeParser(xml).read());
}

const OPTIONS = { xmlns: true, defaultXMLVersion: '1.0', forceXMLVersion: true } as const;
const NO_DECLARATIONS: ReadonlyMap<string, string> = new Map();

const isDeclaration = ({ name, prefix }: Pick<XmlAttribute, 'name' | 'prefix'>): boolean =>
  name === 'xmlns' || prefix === 'xmlns';

class TreeParser extends SaxesParser<typeof OPTIONS> {
  private readonly topLevel: XmlNode[] = [];
  private readonly elements: XmlElement[] = [];
  private readonly open: XmlElement[] = [];
  /** Whitespace before the declaration is a common slip, and no signature covers it. */
  private readonly skipped: number;
  private nodeCount = 0;
  private attributeCount = 0;

  constructor(private readonly source: string) {
    super(OPTIONS);
    this.skipped = source.length - source.trimStart().length;
    this.on('doctype', () => this.fail('A DOCTYPE is not allowed.'));
    this.on('attribute', (attribute) => this.countAttribute(attribute));
    this.on('opentag', (tag) => this.openElement(tag));
    this.on('closetag', () => this.closeElement());
    this.on('text', (text) => this.add({ kind: 'text', text }));
    this.on('cdata', (text) => this.add({ kind: 'text', text }));
    this.on('comment', (text) => this.add({ kind: 'comment', text }));
    this.on('processinginstruction', ({ target, body }) =>
      this.add({ kind: 'instruction', text: body ? `${target} ${body}` : target }),
    );
  }

  read(): XmlDocument | undefined {
    this.write(this.source.slice(this.skipped)).close();
    const [root] = this.elements;
    return root && { kind: 'document', root, children: this.topLevel, elements: this.elements };
  }

  private add(node: XmlNode): void {
    if (++this.nodeCount > MAX_NODES) this.fail('There are too many nodes.');
    const parent = this.open.at(-1);
    if (parent) parent.children.push(node);
    else if (node.kind === 'element' || node.kind === 'instruction') this.topLevel.push(node);
  }

  private countAttribute(attribute: Omit<XmlAttribute, 'uri'>): void {
    if (++this.attributeCount > MAX_ATTRIBUTES_PER_ELEMENT) {
      this.fail('There are too many attributes.');
    }
    if (isDeclaration(attribute) && attribute.value.length > MAX_NAMESPACE_LENGTH) {
      this.fail('A namespace is too long.');
    }
  }

  private openElement({ name, prefix, local, uri, attributes }: SaxesTagNS): void {
    if (this.open.length === MAX_DEPTH) this.fail('Elements are nested too deeply.');
    if (this.elements.length === MAX_ELEMENTS) this.fail('There are too many elements.');
    const all = this.attributeCount > 0 ? Object.values(attributes) : [];
    const declared = all
      .filter(isDeclaration)
      .map(({ prefix, local, value }) => [prefix ? local : '', value] as const);
    const end = this.skipped + this.position;
    const element: XmlElement = {
      kind: 'element',
      name,
      prefix,
      local,
      uri,
      declarations: declared.length > 0 ? new Map(declared) : NO_DECLARATIONS,
      attributes: all.filter((attribute) => !isDeclaration(attribute)),
      parent: this.open.at(-1),
      children: [],
      start: this.source.lastIndexOf('<', end - 1),
      end,
    };
    this.add(element);
    this.elements.push(element);
    this.open.push(element);
    this.attributeCount = 0;
  }

  private closeElement(): void {
    const element = this.open.pop();
    if (element) element.end = this.skipped + this.position;
  }
}
