import { createHash, createPrivateKey, type KeyObject, sign } from 'node:crypto';
import { attempt } from '../attempt.js';
import { canonicalise } from '../xml/canonical.js';
import { parseXml } from '../xml/parse.js';
import {
  DSA_ENCODING,
  DSIG,
  DSIG_MORE,
  ENVELOPED,
  EXCLUSIVE,
  MIN_RSA_BITS,
  SHA_256,
} from './algorithms.js';
import { readCertificate } from './keys.js';

/** Both are PEM. The key is RSA or ECDSA. */
export interface Signer {
  privateKey: string;
  certificate: string;
}

/** The curves that XML Signature names, and so that a recipient can be expected to know. */
const CURVES = ['prime256v1', 'secp384r1', 'secp521r1'];

/** Throws an error of one sentence if the signer cannot be used. */
export function checkSigner(signer: Signer): void {
  loadSigner(signer);
}

/**
 * Adds an enveloped signature and changes nothing else. Text that no recipient could read as an
 * alert comes back as it is, unsigned.
 */
export function signCap(xml: string, signer: Signer): string {
  const { key, certificate } = loadSigner(signer);
  const document = parseXml(xml);
  if (document?.root.local !== 'alert' || document.root.children.length === 0) return xml;
  const content = canonicalise(document, { form: 'exclusive' });
  if (content === undefined) return xml;

  const signedInfo = canonicalSignedInfo(key, content);
  const value = sign('sha256', Buffer.from(signedInfo), { key, dsaEncoding: DSA_ENCODING });
  const signature = [
    `<Signature xmlns="${DSIG}">`,
    signedInfo,
    `<SignatureValue>${value.toString('base64')}</SignatureValue>`,
    '<KeyInfo><X509Data>',
    `<X509Certificate>${certificate.toString('base64')}</X509Certificate>`,
    '</X509Data></KeyInfo>',
    '</Signature>',
  ].join('');
  const endTag = xml.lastIndexOf('</', document.root.end - 1);
  return xml.slice(0, endTag) + signature + xml.slice(endTag);
}

/** Written in exclusive canonical form, so these are the very bytes that a recipient checks. */
function canonicalSignedInfo(key: KeyObject, content: string): string {
  const step = (name: string, algorithm: string): string =>
    `<${name} Algorithm="${algorithm}"></${name}>`;
  const method = key.asymmetricKeyType === 'rsa' ? 'rsa-sha256' : 'ecdsa-sha256';
  return [
    `<SignedInfo xmlns="${DSIG}">`,
    step('CanonicalizationMethod', EXCLUSIVE),
    step('SignatureMethod', DSIG_MORE + method),
    '<Reference URI="">',
    `<Transforms>${step('Transform', ENVELOPED)}${step('Transform', EXCLUSIVE)}</Transforms>`,
    step('DigestMethod', SHA_256),
    `<DigestValue>${createHash('sha256').update(content).digest('base64')}</DigestValue>`,
    '</Reference>',
    '</SignedInfo>',
  ].join('');
}

function loadSigner(signer: Signer): { key: KeyObject; certificate: Buffer } {
  // The empty passphrase stops OpenSSL from asking for one at the terminal.
  const key = attempt(() => createPrivateKey({ key: signer.privateKey, passphrase: '' }));
  if (!key) throw new Error('The signing key is not a PEM private key without a passphrase.');
  if (!isSuitable(key)) {
    throw new Error(
      `The signing key must be RSA of ${MIN_RSA_BITS} bits or more, or ECDSA on P-256, P-384 or P-521.`,
    );
  }
  const certificate = readCertificate(signer.certificate)?.certificate;
  if (!certificate) throw new Error('The signing certificate is not a PEM X.509 certificate.');
  if (!certificate.checkPrivateKey(key)) {
    throw new Error('The signing certificate does not belong to the signing key.');
  }
  return { key, certificate: certificate.raw };
}

function isSuitable({ asymmetricKeyType, asymmetricKeyDetails }: KeyObject): boolean {
  const { modulusLength = 0, namedCurve = '' } = asymmetricKeyDetails ?? {};
  return asymmetricKeyType === 'rsa' ? modulusLength >= MIN_RSA_BITS : CURVES.includes(namedCurve);
}
