import type { ValueType } from '../value-types.js';
import type { BitReader, BitWriter } from './bits.js';

/** An ASN.1 type whose XML form is text. */
export interface Scalar {
  /** Turns a value of the JSON form into that text, and says which texts are allowed. */
  xml: ValueType;
  /** The text is one that `xml` allows. May throw an `EncodingFault`. */
  encode(writer: BitWriter, text: string): void;
  /** May throw a `DecodingFault`. */
  decode(reader: BitReader): string;
}

/** An ASN.1 SEQUENCE. None in CAP is extensible. */
export interface Sequence {
  components: readonly Component[];
}

export interface Component {
  /** Of the XML element, which is also its name in the JSON form. */
  name: string;
  /** The last two are a SEQUENCE OF, which is always present and has no presence bit. */
  occurrence: 'required' | 'optional' | 'zero or more' | 'one or more';
  type: Scalar | Sequence;
  /** Sent for a required component that the alert leaves out. */
  fallback?: string;
}

export function isSequence(type: Scalar | Sequence): type is Sequence {
  return 'components' in type;
}

export function isList({ occurrence }: Component): boolean {
  return occurrence === 'zero or more' || occurrence === 'one or more';
}
