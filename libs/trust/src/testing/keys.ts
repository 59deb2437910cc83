import {
  createPrivateKey,
  createPublicKey,
  generateKeyPairSync,
  type KeyObject,
  randomUUID,
  sign,
  X509Certificate,
} from 'node:crypto';
import { promisify } from 'node:util';
import xmlEncryption from 'xml-encryption';
import { bitString, objectIdentifier, sequence, tagged } from '../signature/der.js';
import type { Signer } from '../signature/sign.js';

const COMMON_NAME = '550403';
const CERTIFICATE_ALGORITHMS = {
  rsa: sequence(objectIdentifier('2a864886f70d01010b'), tagged(0x05)),
  ec: sequence(objectIdentifier('2a8648ce3d040302')),
  dsa: sequence(objectIdentifier('608648016503040302')),
};

interface CertificateOptions {
  name?: string;
  /** Each is the first moment of that year. */
  fromYear?: number;
  toYear?: number;
}

/** A new key, with a self-signed certificate that is valid from 2000 to 2100 unless told. */
export function makeSigner(kind: 'rsa' | 'ec', options?: CertificateOptions): Signer {
  const { privateKey } =
    kind === 'rsa'
      ? generateKeyPairSync('rsa', { modulusLength: 2048 })
      : generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return certify(privateKey, options);
}

export function certify(privateKey: KeyObject | string, options: CertificateOptions = {}): Signer {
  const { name = `Test ${randomUUID()}`, fromYear = 2000, toYear = 2100 } = options;
  const key = typeof privateKey === 'string' ? createPrivateKey(privateKey) : privateKey;
  const algorithm = CERTIFICATE_ALGORITHMS[key.asymmetricKeyType];
  const subject = sequence(
    tagged(0x31, sequence(objectIdentifier(COMMON_NAME), tagged(0x0c, Buffer.from(name)))),
  );
  const time = (year: number): Buffer => tagged(0x18, Buffer.from(`${year}0101000000Z`));
  const body = sequence(
    tagged(0x02, Buffer.of(1)),
    algorithm,
    subject,
    sequence(time(fromYear), time(toYear)),
    subject,
    createPublicKey(key).export({ type: 'spki', format: 'der' }),
  );
  const certificate = sequence(body, algorithm, bitString(sign('sha256', body, key)));
  return {
    privateKey: key.export({ type: 'pkcs8', format: 'pem' }).toString(),
    certificate: new X509Certificate(certificate).toString(),
  };
}

/** A CAP 1.1 alert element that encloses the whole of `xml`, encrypted for an RSA certificate. */
export async function encryptFor(xml: string, certificate: string): Promise<string> {
  const encrypted = await promisify(xmlEncryption.encrypt)(xml, {
    pem: certificate,
    rsa_pub: createPublicKey(certificate).export({ type: 'spki', format: 'pem' }),
    encryptionAlgorithm: 'http://www.w3.org/2009/xmlenc11#aes256-gcm',
    keyEncryptionAlgorithm: 'http://www.w3.org/2001/04/xmlenc#rsa-oaep-mgf1p',
  });
  return `<alert xmlns="urn:oasis:names:tc:emergency:cap:1.1">${encrypted}</alert>`;
}
