import { decodeBase64 } from '../base64.js';

export interface XmlAttribute {
  name: string;
  prefix: string;
  local: string;
  uri: string;
  value: string;
}

export interface XmlElement {
  kind: 'element';
  name: string;
  prefix: string;
  local: string;
  uri: string;
  /** By prefix, which is empty for the default namespace. */
  declarations: ReadonlyMap<string, string>;
  attributes: readonly XmlAttribute[];
  parent: XmlElement | undefined;
  children: XmlNode[];
  /** Where the element lies in the source text. */
  start: number;
  end: number;
}

export type XmlNode = XmlElement | { kind: 'text' | 'comment' | 'instruction'; text: string };

export interface XmlDocument {
  kind: 'document';
  root: XmlElement;
  /** The root, and the processing instructions around it. */
  children: XmlNode[];
  /** Every element, in document order. */
  elements: XmlElement[];
}

export const isNamed = (element: XmlElement, uri: string, local: string): boolean =>
  element.local === local && element.uri === uri;

export const elementsIn = (parent: XmlElement | undefined): XmlElement[] =>
  parent?.children.filter((node) => node.kind === 'element') ?? [];

export const childrenNamed = (
  parent: XmlElement | undefined,
  uri: string,
  local: string,
): XmlElement[] => elementsIn(parent).filter((child) => isNamed(child, uri, local));

/** Nothing if there are several, since two programs might each choose a different one. */
export function onlyChild(
  parent: XmlElement | undefined,
  uri: string,
  local: string,
): XmlElement | undefined {
  const children = childrenNamed(parent, uri, local);
  return children.length === 1 ? children[0] : undefined;
}

export const attributeOf = (element: XmlElement | undefined, name: string): string | undefined =>
  element?.attributes.find((attribute) => attribute.name === name)?.value;

/** The bytes in an element of plain base 64. A comment or other markup in it gives nothing. */
export function bytesOf(element: XmlElement | undefined): Buffer | undefined {
  let text = '';
  for (const node of element?.children ?? []) {
    if (node.kind !== 'text') return undefined;
    text += node.text;
  }
  return decodeBase64(text);
}
