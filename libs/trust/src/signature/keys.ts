import { createPublicKey, type KeyObject, X509Certificate } from 'node:crypto';
import { attempt } from '../attempt.js';
import { MAX_KEYS } from '../limits.js';
import { bytesOf, childrenNamed, onlyChild, type XmlElement } from '../xml/tree.js';
import { DSIG } from './algorithms.js';
import { bitString, objectIdentifier, sequence, unsignedInteger } from './der.js';

const ID_DSA = '2a8648ce380401';

export interface PublicKey {
  key: KeyObject;
  certificate?: X509Certificate;
}

export function readCertificate(source: string | Buffer): Required<PublicKey> | undefined {
  return attempt(() => {
    const certificate = new X509Certificate(source);
    return { key: certificate.publicKey, certificate };
  });
}

/** Exactly one certificate: the rest of a bundle would be ignored, and a private key stored. */
export function isCertificate(pem: string): boolean {
  return pem.split('-----BEGIN ').length === 2 && readCertificate(pem) !== undefined;
}

export function isCurrent({ validFrom, validTo }: X509Certificate, now: Date): boolean {
  return new Date(validFrom) <= now && now <= new Date(validTo);
}

/** The keys in a signature's KeyInfo. Anyone can put a key there, so they prove no identity. */
export function carriedKeys(signature: XmlElement): PublicKey[] {
  const keyInfo = onlyChild(signature, DSIG, 'KeyInfo');
  const read = (holder: string, name: string, reader: KeyReader): PublicKey[] =>
    childrenNamed(keyInfo, DSIG, holder)
      .flatMap((element) => childrenNamed(element, DSIG, name))
      .slice(0, MAX_KEYS)
      .flatMap((element) => attempt(() => reader(element)) ?? []);
  return [
    ...read('X509Data', 'X509Certificate', certificateIn),
    ...read('KeyValue', 'RSAKeyValue', rsaKeyIn),
    ...read('KeyValue', 'DSAKeyValue', dsaKeyIn),
  ].slice(0, MAX_KEYS);
}

type KeyReader = (element: XmlElement) => PublicKey | undefined;

const numbersIn = (element: XmlElement, ...names: string[]): (Buffer | undefined)[] =>
  names.map((name) => bytesOf(onlyChild(element, DSIG, name)));

function certificateIn(element: XmlElement): PublicKey | undefined {
  const der = bytesOf(element);
  return der && readCertificate(der);
}

function rsaKeyIn(element: XmlElement): PublicKey | undefined {
  const [modulus, exponent] = numbersIn(element, 'Modulus', 'Exponent');
  if (!modulus || !exponent) return undefined;
  const key = { kty: 'RSA', n: modulus.toString('base64url'), e: exponent.toString('base64url') };
  return { key: createPublicKey({ key, format: 'jwk' }) };
}

function dsaKeyIn(element: XmlElement): PublicKey | undefined {
  const [p, q, g, y] = numbersIn(element, 'P', 'Q', 'G', 'Y');
  if (!p || !q || !g || !y) return undefined;
  const key = sequence(
    sequence(objectIdentifier(ID_DSA), sequence(...[p, q, g].map(unsignedInteger))),
    bitString(unsignedInteger(y)),
  );
  return { key: createPublicKey({ key, format: 'der', type: 'spki' }) };
}
