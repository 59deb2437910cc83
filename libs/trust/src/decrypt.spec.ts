import { readCap } from '@tocsin/cap';
import { describe, expect, it } from 'vitest';
import { CIPHERS, XENC } from './cipher.js';
import { decryptCap, isEncrypted, signCap, verifySignatures } from './index.js';
import { DSIG } from './signature/algorithms.js';
import { ALERT, append, CAP, HEADLINE, NOW, replace } from './testing/fixture.js';
import { encryptFor, makeSigner } from './testing/keys.js';
import { hasXmlsec, xmlsecOutput } from './testing/xmlsec.js';

const recipient = makeSigner('rsa');
const other = makeSigner('rsa');
const encrypt = (xml) => encryptFor(xml, recipient.certificate);
const decrypt = (xml) => decryptCap(xml, recipient.privateKey);
const verify = (xml) => verifySignatures(xml, [other.certificate], NOW);
const encrypted = await encrypt(ALERT);

function expectAlert(xml) {
  expect(isEncrypted(xml)).toBe(true);
  const { alert } = readCap(decrypt(xml).xml);
  expect(alert.info[0].headline).toBe(HEADLINE);
  expect(alert).toEqual(readCap(ALERT).alert);
}

describe('decryption', () => {
  it('reads a whole alert inside an alert element', () => expectAlert(encrypted));

  it('reads an alert that takes its namespace from the outer one', async () => {
    const bare = replace(ALERT, /^[^]*?<alert [^>]*>/, '<alert>');
    expectAlert(replace(await encrypt(bare), /urn:oasis[^"]*/, CAP));
  });

  it('finds its own key among those of several recipients', async () => {
    const element = /<(\w+:)?EncryptedKey[^]*EncryptedKey>/;
    const [foreign] = element.exec(await encryptFor(ALERT, other.certificate));
    expectAlert(replace(encrypted, element, `${foreign}$&`));
  });

  it('keeps a signature that was made before encryption', async () => {
    const { xml } = decrypt(await encrypt(signCap(ALERT, other)));
    expect(verify(xml).status).toBe('trusted');
  });

  it('reads what a signature made after encryption covers', () => {
    const { status, signedXml } = verify(signCap(encrypted, other));
    expect(status).toBe('trusted');
    expectAlert(signedXml);
  });

  it.each([ALERT, '', '<EncryptedData', append(ALERT, '<!-- <EncryptedData/> -->')])(
    'does not take document %# for an encrypted one',
    (xml) => {
      expect(isEncrypted(xml)).toBe(false);
      expect(decrypt(xml)).toEqual({ problem: 'The document is not an encrypted alert.' });
    },
  );

  it('gives one answer for every failure that depends on a secret', async () => {
    const results = [
      decryptCap(encrypted, other.privateKey),
      decryptCap(encrypted, 'not a key'),
      decrypt(replace(encrypted, /(CipherValue>)[\w+/]{8}/, '$1AAAAAAAA')),
      decrypt(replace(encrypted, /([^]*CipherValue>)[\w+/]{8}/, '$1AAAAAAAA')),
      decrypt(replace(encrypted, /Algorithm="[^"]*gcm"/, `Algorithm="${XENC}aes256-cbc"`)),
      decrypt(await encrypt('not XML')),
      decrypt(await encrypt('<alert>')),
      decrypt(await encrypt(replace(ALERT, '<alert ', '<!DOCTYPE alert><alert '))),
    ];
    expect(results[0].problem).toContain('could not be decrypted');
    expect(results).toEqual(results.map(() => results[0]));
  });

  it.each([
    ['PKCS #1 v1.5', 'rsa-oaep-mgf1p', 'rsa-1_5', 'RSA-OAEP'],
    ['an unknown cipher', 'aes256-gcm', 'other', 'not supported'],
    ['content kept elsewhere', /CipherValue/g, 'CipherReference', 'not in the document'],
    ['plain content beside it', '</alert>', '<info/></alert>', 'other content'],
  ])('refuses %s', (_, from, to, problem) => {
    expect(decrypt(replace(encrypted, from, to)).problem).toContain(problem);
  });
});

describe.skipIf(!hasXmlsec)('we decrypt what xmlsec1 encrypts', () => {
  function encryptWithXmlsec(algorithm, type, alert = ALERT) {
    const template = `<EncryptedData xmlns="${XENC}" ${type ? `Type="${XENC}${type}"` : ''}>
      <EncryptionMethod Algorithm="${algorithm}"/>
      <KeyInfo xmlns="${DSIG}"><EncryptedKey xmlns="${XENC}">
        <EncryptionMethod Algorithm="${XENC}rsa-oaep-mgf1p"/>
        <CipherData><CipherValue/></CipherData>
      </EncryptedKey></KeyInfo>
      <CipherData><CipherValue/></CipherData>
    </EncryptedData>`;
    const key = `${algorithm.includes('aes') ? 'aes' : 'des'}-${CIPHERS.get(algorithm).keyBytes * 8}`;
    const data = type ? '--xml-data' : '--binary-data';
    return xmlsecOutput(
      `--encrypt --pubkey-cert-pem certificate --session-key ${key} ${data} alert template`,
      { certificate: recipient.certificate, alert, template },
    );
  }

  it.each([...CIPHERS.keys()])('the content of an alert, by %s', (algorithm) => {
    expectAlert(encryptWithXmlsec(algorithm, 'Content'));
  });

  it('the alert element', () => expectAlert(encryptWithXmlsec(`${XENC}aes128-cbc`, 'Element')));

  it('a file in UTF-16', () => {
    const file = Buffer.from(`\uFEFF${replace(ALERT, 'UTF-8', 'UTF-16')}`, 'utf16le');
    expectAlert(encryptWithXmlsec(`${XENC}aes128-cbc`, '', file));
  });
});
