import { MAX_DOCUMENT_BYTES, MAX_ELEMENTS } from '../limits.js';
import { escapeText } from '../xml/text.js';
import { DecodingFault } from './faults.js';

/** Whole characters, so that no surrogate pair is split. */
const TEXT_PIECES = /[^]{1,4096}/gu;

const ENCODER = new TextEncoder();

/**
 * Builds XML, one element to a line, within the limits of any document. Three bits can stand for
 * an element, so the size of the input is no bound on the size of the result.
 */
export class BoundedXml {
  private readonly parts: string[] = [];
  private byteCount = 0;
  private elementCount = 0;
  private indent = '';

  constructor() {
    this.append('<?xml version="1.0" encoding="UTF-8"?>\n');
  }

  open(name: string, namespace?: string): void {
    this.startElement(namespace ? `<${name} xmlns="${namespace}">\n` : `<${name}>\n`);
    this.indent += '  ';
  }

  close(name: string): void {
    this.indent = this.indent.slice(2);
    this.append(`${this.indent}</${name}>\n`);
  }

  addText(name: string, text: string): void {
    this.startElement(`<${name}>`);
    // Escaping can make a text five times as long, so the limit is checked along the way.
    for (const piece of text.match(TEXT_PIECES) ?? []) this.append(escapeText(piece));
    this.append(`</${name}>\n`);
  }

  /** The caller vouches that this is one well-formed element. */
  addMarkup(markup: string): void {
    this.startElement(`${markup}\n`);
  }

  toString(): string {
    return this.parts.join('');
  }

  private startElement(markup: string): void {
    if (++this.elementCount > MAX_ELEMENTS) throw overLimit(`${MAX_ELEMENTS} elements`);
    this.append(this.indent + markup);
  }

  private append(part: string): void {
    this.byteCount += /[^\t-~]/.test(part) ? ENCODER.encode(part).length : part.length;
    if (this.byteCount > MAX_DOCUMENT_BYTES) throw overLimit(`${MAX_DOCUMENT_BYTES} bytes`);
    this.parts.push(part);
  }
}

function overLimit(limit: string): DecodingFault {
  return new DecodingFault(
    'uper-too-large',
    `takes the alert's XML over the limit of ${limit}. Send less, and link to large resources.`,
  );
}
