import { MAX_DOCUMENT_BYTES } from '@tocsin/cap';

export const MAX_DEPTH = 32;
export const MAX_ELEMENTS = 500_000;
export const MAX_NODES = 1_500_000;
export const MAX_ATTRIBUTES_PER_ELEMENT = 64;
export const MAX_NAMESPACE_LENGTH = 256;

/** Exclusive canonicalisation can repeat one long namespace on every element. */
export const MAX_CANONICAL_LENGTH = 2 * MAX_DOCUMENT_BYTES;

/** Each signature costs a pass over the document. Real alerts have one or two. */
export const MAX_SIGNATURES = 4;

/** The keys that one signature carries, or the recipients of one encrypted alert. */
export const MAX_KEYS = 8;
export const MAX_ENCRYPTED_KEY_LENGTH = 16_384;

export const MAX_FINDINGS_PER_CODE = 20;
