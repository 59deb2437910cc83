import { quote } from '../report.js';
import { LANGUAGE, TEXT, URI } from '../value-types.js';
import { trim } from '../xml/text.js';
import { DecodingFault, EncodingFault } from './faults.js';
import { readCounts, readOctetString, writeCounted, writeOctetString } from './lengths.js';
import type { Scalar } from './types.js';

const OUTSIDE_ALPHABET = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFD}]/u;

const ENCODER = new TextEncoder();
const DECODER = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });

/**
 * No constraint on a UTF8String is PER-visible. Its alphabet, and the extensible size of a 1.1
 * headline, add no bits: it is always a length in octets and then the octets.
 */
export const STRING: Scalar = {
  xml: TEXT,
  encode(writer, text) {
    const complaint = alphabetComplaint(text);
    if (complaint) throw new EncodingFault(complaint);
    writeOctetString(writer, ENCODER.encode(text));
  },
  decode(reader) {
    const text = decodeUtf8(readOctetString(reader));
    const complaint = alphabetComplaint(text);
    if (complaint) throw new DecodingFault('uper-text-invalid', complaint);
    return text;
  },
};

export const IDENTIFIER_STRING: Scalar = {
  ...STRING,
  encode(writer, text) {
    if (/[ ,]/.test(text)) {
      throw new EncodingFault(`cannot be ${quote(text)}. Leave out spaces and commas.`);
    }
    STRING.encode(writer, text);
  },
};

/** The modules' value is the one that XML Schema sees, with its whitespace collapsed. */
export const ANY_URI: Scalar = {
  ...STRING,
  xml: URI,
  encode(writer, text) {
    STRING.encode(writer, trim(text).replace(/[\t\n\r ]+/g, ' '));
  },
};

/** In the order of the characters' codes, not the order in which the modules list them. */
const LANGUAGE_ALPHABET = '-0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz';
const LANGUAGE_CHARACTER_BITS = 6;

/** A VisibleString's alphabet is PER-visible, so each character is sent as its index in it. */
export const LANGUAGE_TAG: Scalar = {
  xml: LANGUAGE,
  encode(writer, text) {
    if (text === '') throw new EncodingFault('cannot be blank. Name a language or leave it out.');
    writeCounted(writer, text, (character) => {
      writer.write(LANGUAGE_ALPHABET.indexOf(character), LANGUAGE_CHARACTER_BITS);
    });
  },
  decode(reader) {
    let text = '';
    for (const count of readCounts(reader)) {
      const characters: string[] = [];
      while (characters.length < count) {
        const character = LANGUAGE_ALPHABET[reader.read(LANGUAGE_CHARACTER_BITS)];
        if (character === undefined) {
          const complaint = 'has a character that is not a letter, a digit or a hyphen.';
          throw new DecodingFault('uper-text-invalid', complaint);
        }
        characters.push(character);
      }
      text += characters.join('');
    }
    return text;
  },
};

function decodeUtf8(octets: Uint8Array): string {
  if (octets.length === 0) return '';
  try {
    return DECODER.decode(octets);
  } catch {
    throw new DecodingFault('uper-text-invalid', 'is not valid UTF-8.');
  }
}

function alphabetComplaint(text: string): string | undefined {
  const code = OUTSIDE_ALPHABET.exec(text)?.[0].codePointAt(0);
  if (code === undefined) return undefined;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return `has the character ${name}, which CAP does not allow. Remove it.`;
}
