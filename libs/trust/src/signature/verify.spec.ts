import { generateKeyPairSync } from 'node:crypto';
import { readCap } from '@tocsin/cap';
import { describe, expect, it } from 'vitest';
import { ALERT, append, CAP, NOW, outcome, replace, signatureIn } from '../testing/fixture.js';
import { certify, makeSigner } from '../testing/keys.js';
import { DSIG, ENVELOPED, EXCLUSIVE } from './algorithms.js';
import { isCertificate } from './keys.js';
import { checkSigner, signCap } from './sign.js';
import { verifySignatures } from './verify.js';

const office = makeSigner('rsa', { name: 'Met Office' });
const stranger = makeSigner('ec', { name: 'Stranger' });
const signed = signCap(ALERT, office);

const verify = (xml, trusted = [office.certificate]) => verifySignatures(xml, trusted, NOW);

describe('trust', () => {
  it.each([
    ['RSA', office, 'CN=Met Office'],
    ['ECDSA', stranger, 'CN=Stranger'],
  ])('trusts %s by a given certificate, and returns what was signed', (_, signer, subject) => {
    const result = verify(signCap(ALERT, signer), [office.certificate, stranger.certificate]);
    expect(result).toMatchObject({ status: 'trusted', signer: subject, findings: [] });
    expect(result.signedXml).not.toContain('Signature');
    expect(readCap(result.signedXml).alert.info).toEqual(readCap(ALERT).alert.info);
  });

  it('does not trust a certificate for bearing a trusted name', () => {
    const result = verify(signCap(ALERT, makeSigner('ec', { name: 'Met Office' })));
    expect(result.status).toBe('untrusted');
    expect(result.findings).toMatchObject([
      { level: 'warning', code: 'signature-untrusted', path: '/alert/Signature[1]', line: 20 },
    ]);
  });

  it.each([
    [{ toYear: 2031 }, 'signature-certificate-expired'],
    [{ fromYear: 2032 }, 'signature-certificate-not-yet-valid'],
  ])('does not trust a certificate with %o until it is renewed', (years, code) => {
    const { certificate } = certify(office.privateKey, years);
    expect(outcome(verify(signed, [certificate]))).toEqual(['untrusted', code]);
    expect(outcome(verify(signed, [certificate, office.certificate]))).toEqual(['trusted']);
  });

  it('needs a trusted certificate when the signature carries no key', () => {
    const bare = replace(signed, /<KeyInfo>.*<\/KeyInfo>/, '');
    expect(outcome(verify(bare, ['damaged', office.certificate]))).toEqual(['trusted']);
    expect(outcome(verify(bare, []))).toEqual(['unverifiable', 'signature-key-unknown']);
  });

  it('finds no signature where there is only the word', () => {
    for (const xml of ['', ALERT, append(ALERT, '<!-- <Signature> --><Signature/>')]) {
      expect(verify(xml)).toEqual({ status: 'absent', findings: [] });
    }
  });
});

describe('changes after signing', () => {
  it.each([
    ['a value', 'Severe', 'Minor'],
    ['the indentation', '  <scope>', '<scope>'],
    ['an element after the signature', '</Signature>', '</Signature><info/>'],
    ['a foreign Signature', '</Signature>', '</Signature><Signature/>'],
    ['a processing instruction in place of text', 'Severe', 'Sev<?ere?>'],
    ['a style sheet', '<alert ', '<?xml-stylesheet href="a"?><alert '],
  ])('notices %s', (_, from, to) => {
    const result = verify(replace(signed, from, to));
    expect(outcome(result)).toEqual(['invalid', 'signature-digest-mismatch']);
    expect(result.signedXml).toBeUndefined();
  });

  it('notices a digest that was changed to suit new content', () => {
    const forged = signCap(replace(ALERT, 'Severe', 'Minor'), office);
    const value = /<SignatureValue>.*<\/SignatureValue>/;
    const result = verify(replace(forged, value, value.exec(signed)[0]));
    expect(outcome(result)).toEqual(['invalid', 'signature-value-mismatch']);
  });

  it.each([
    ['CRLF', /\n/g, '\r\n'],
    ['a byte-order mark and a blank line', '<?xml', '\uFEFF\n<?xml'],
    ['a comment', 'Severe', 'Sev<!-- -->ere'],
    ['CDATA', 'Severe', '<![CDATA[Severe]]>'],
    ['an alert hidden in the signature', '</Signature>', '<Object><alert/></Object></Signature>'],
  ])('returns the same signed content despite %s', (_, from, to) => {
    expect(verify(replace(signed, from, to))).toEqual(verify(signed));
  });
});

describe('signatures that do not count', () => {
  const inner = signed.slice(signed.indexOf('<alert'));
  const xpath = 'http://www.w3.org/TR/1999/REC-xpath-19991116';
  const edited = (from, to) => replace(signed, from, to);
  const byId = replace(edited('URI=""', 'URI="#a"'), '<info>', '<info Id="a">');
  const repeating = replace(
    edited('<info>', `<info xmlns:p="urn:${'n'.repeat(250)}">`),
    'Swell',
    '<p:a/>'.repeat(90_000),
  );

  it.each([
    ['misplaced', 'wrapped in another alert', append(ALERT, inner)],
    ['misplaced', 'in an envelope', `<feed>${inner}</feed>`],
    ['coverage-partial', 'over one block', byId],
    ['coverage-partial', 'over another document', edited('URI=""', 'URI="other.xml"')],
    ['coverage-partial', 'with no URI', edited(' URI=""', '')],
    ['coverage-partial', 'not enveloped', edited(ENVELOPED, EXCLUSIVE)],
    [
      'coverage-partial',
      'filtered by XPath',
      edited('</Transforms>', `<Transform Algorithm="${xpath}"/></Transforms>`),
    ],
    ['id-repeated', 'by a repeated id', replace(byId, '<alert ', '<alert ID="a" ')],
    ['algorithm-unsupported', 'by HMAC', edited('rsa-sha256', 'hmac-sha256')],
    ['algorithm-unsupported', 'with an unknown digest', edited('xmlenc#sha256', 'xmlenc#md5')],
    ['malformed', 'with a comment in its digest', edited('<DigestValue>', '$&<!--AAAA-->')],
    ['malformed', 'with two digests', edited(/<DigestValue>.*<\/DigestValue>/, '$&$&')],
    ['malformed', 'with two SignedInfo', edited(/<SignedInfo.*<\/SignedInfo>/, '$&$&')],
    ['malformed', 'that is empty', append(ALERT, `<Signature xmlns="${DSIG}"/>`)],
    ['too-many', 'among many', append(signed, signatureIn(signed).repeat(4))],
    ['unreadable', 'after a DOCTYPE', edited('<alert ', '<!DOCTYPE alert><alert ')],
    ['unreadable', 'cut short', signed.slice(0, -30)],
    ['unreadable', 'over deep nesting', edited('Swell', '<a>'.repeat(40) + '</a>'.repeat(40))],
    ['unreadable', 'over a lone surrogate', edited('Swell', '\uD800a')],
    ['unreadable', 'over content that swells when canonicalised', repeating],
  ])('reports signature-%s for one %s', (code, _, xml) => {
    const result = verify(xml);
    expect(outcome(result)).toEqual(['unverifiable', `signature-${code}`]);
    expect(result.signedXml).toBeUndefined();
  });

  it('never verifies other content, whichever character is removed', () => {
    const xml = signCap(ALERT, stranger);
    const contents = new Set();
    for (let index = 0; index < xml.length; index++) {
      contents.add(verify(xml.slice(0, index) + xml.slice(index + 1), []).signedXml);
    }
    expect(contents).toEqual(new Set([undefined, verify(xml).signedXml]));
  });
});

describe('several signatures', () => {
  it.each([
    ['side by side, as in Canada', append(signed, signatureIn(signCap(ALERT, stranger)))],
    ['one after the other', signCap(signed, stranger)],
  ])('verifies each of two made %s', (_, xml) => {
    expect(verify(xml)).toMatchObject({ status: 'trusted', signer: 'CN=Met Office', findings: [] });
    expect(verify(xml, [stranger.certificate])).toMatchObject({ signer: 'CN=Stranger' });
  });

  it('reports a lapsed certificate ahead of an unknown one', () => {
    const { certificate } = certify(stranger.privateKey, { toYear: 2031 });
    const result = verify(signCap(signed, stranger), [certificate]);
    expect(outcome(result)).toEqual(['untrusted', 'signature-certificate-expired']);
  });

  it('does not let a stranger carry a change past a trusted signature', () => {
    const result = verify(signCap(replace(signed, 'Severe', 'Minor'), stranger));
    expect(result).toMatchObject({ status: 'untrusted', signer: 'CN=Stranger' });
  });
});

describe('signing', () => {
  it('changes nothing but for the signature', () => {
    expect(replace(signed, signatureIn(signed), '')).toBe(ALERT);
  });

  it('finds the end of a prefixed root, whatever follows it', () => {
    const xml = `<c:alert xmlns:c="${CAP}"><c:scope>Public</c:scope></c:alert ><!-- </c:alert> -->`;
    expect(verify(signCap(xml, office)).status).toBe('trusted');
  });

  it.each(['', '<alert>', '<alert/>', '<feed>a</feed>'])('leaves %j unsigned', (xml) => {
    expect(signCap(xml, office)).toBe(xml);
  });

  const keyOf = (type, options?, encoding?) =>
    generateKeyPairSync(type, options).privateKey.export({
      type: 'pkcs8',
      format: 'pem',
      ...encoding,
    });
  const locked = { cipher: 'aes-128-cbc', passphrase: 'a' };

  it.each([
    ['no key', { privateKey: 'key' }, 'not a PEM private key'],
    ['a locked key', { privateKey: keyOf('ec', { namedCurve: 'P-256' }, locked) }, 'passphrase'],
    ['a short key', { privateKey: keyOf('rsa', { modulusLength: 1024 }) }, '2048 bits'],
    ['an Edwards key', { privateKey: keyOf('ed25519') }, 'must be RSA'],
    ['no certificate', { certificate: office.privateKey }, 'not a PEM X.509'],
    ['the certificate of another key', { certificate: stranger.certificate }, 'does not belong'],
  ])('refuses a signer with %s', (_, change, message) => {
    expect(() => checkSigner({ ...office, ...change })).toThrow(message);
  });

  it('knows one certificate from a key, a bundle and damaged text', () => {
    const { certificate, privateKey } = office;
    expect(isCertificate(certificate)).toBe(true);
    const others = [privateKey, certificate + privateKey, certificate.repeat(2), ''];
    expect([...others, certificate.slice(0, 200)].filter(isCertificate)).toEqual([]);
  });
});
