import type { Canonicalisation } from '../xml/canonical.js';

export const DSIG = 'http://www.w3.org/2000/09/xmldsig#';
export const DSIG_MORE = 'http://www.w3.org/2001/04/xmldsig-more#';
export const ENVELOPED = `${DSIG}enveloped-signature`;
export const EXCLUSIVE = 'http://www.w3.org/2001/10/xml-exc-c14n#';
export const SHA_256 = 'http://www.w3.org/2001/04/xmlenc#sha256';

const C14N_10 = 'http://www.w3.org/TR/2001/REC-xml-c14n-20010315';
const C14N_11 = 'http://www.w3.org/2006/12/xml-c14n11';

export type Hash = 'sha1' | 'sha256' | 'sha384' | 'sha512';

export interface SignatureMethod {
  keyType: 'rsa' | 'ec' | 'dsa';
  hash: Hash;
}

export const CANONICALISATIONS = new Map<string, Canonicalisation>([
  [C14N_10, { form: '1.0' }],
  [`${C14N_10}#WithComments`, { form: '1.0', withComments: true }],
  [C14N_11, { form: '1.1' }],
  [`${C14N_11}#WithComments`, { form: '1.1', withComments: true }],
  [EXCLUSIVE, { form: 'exclusive' }],
  [`${EXCLUSIVE}WithComments`, { form: 'exclusive', withComments: true }],
]);

export const DIGESTS = new Map<string, Hash>([
  [`${DSIG}sha1`, 'sha1'],
  [SHA_256, 'sha256'],
  [`${DSIG_MORE}sha384`, 'sha384'],
  ['http://www.w3.org/2001/04/xmlenc#sha512', 'sha512'],
]);

/** HMAC is left out on purpose: anyone could compute one with a public certificate as its key. */
export const SIGNATURE_METHODS = new Map<string, SignatureMethod>([
  [`${DSIG}rsa-sha1`, { keyType: 'rsa', hash: 'sha1' }],
  [`${DSIG_MORE}rsa-sha256`, { keyType: 'rsa', hash: 'sha256' }],
  [`${DSIG_MORE}rsa-sha384`, { keyType: 'rsa', hash: 'sha384' }],
  [`${DSIG_MORE}rsa-sha512`, { keyType: 'rsa', hash: 'sha512' }],
  [`${DSIG_MORE}ecdsa-sha1`, { keyType: 'ec', hash: 'sha1' }],
  [`${DSIG_MORE}ecdsa-sha256`, { keyType: 'ec', hash: 'sha256' }],
  [`${DSIG_MORE}ecdsa-sha384`, { keyType: 'ec', hash: 'sha384' }],
  [`${DSIG_MORE}ecdsa-sha512`, { keyType: 'ec', hash: 'sha512' }],
  [`${DSIG}dsa-sha1`, { keyType: 'dsa', hash: 'sha1' }],
  ['http://www.w3.org/2009/xmldsig11#dsa-sha256', { keyType: 'dsa', hash: 'sha256' }],
]);

/** XML Signature writes the two numbers of a DSA or ECDSA signature side by side, not as DER. */
export const DSA_ENCODING = 'ieee-p1363';

export const MIN_RSA_BITS = 2048;
