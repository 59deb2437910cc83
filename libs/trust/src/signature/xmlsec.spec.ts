import { generateKeyPairSync } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { ALERT, NOW, outcome, replace } from '../testing/fixture.js';
import { certify, makeSigner } from '../testing/keys.js';
import { hasXmlsec, xmlsec, xmlsecOutput } from '../testing/xmlsec.js';
import {
  CANONICALISATIONS,
  DIGESTS,
  DSIG,
  DSIG_MORE,
  ENVELOPED,
  EXCLUSIVE,
  SHA_256,
  SIGNATURE_METHODS,
} from './algorithms.js';
import { signCap } from './sign.js';
import { verifySignatures } from './verify.js';

const generate = (type, options) => certify(generateKeyPairSync(type, options).privateKey);

const signers = {
  rsa: makeSigner('rsa'),
  ec: makeSigner('ec'),
  dsa: generate('dsa', { modulusLength: 1024, divisorLength: 160 }),
};

/** Everything on which the canonical forms differ from the source, or from each other. */
const AWKWARD = `<?first  a b ?><!-- before -->
<alert xmlns:unused="urn:unused" xml:lang="dv" xml:id="root" xmlns="urn:a" xmlns:b="urn:b" xmlns:B="urn:c">
  <empty   z='"' B:a="&#9;&#10;&#13;" b:z="a
  b" a="&lt;>&amp;"/><!-- inside --><?second?>
  <b:same xmlns:b="urn:b"><b:other xmlns:b="urn:other" xml:space="preserve"/></b:same>
  <none xmlns=""><again xmlns=""/><back xmlns="urn:a"><![CDATA[<&>\r\n]]>\u0085\u2028</back></none>
  <b:default xmlns="urn:new" xmlns:unused="urn:changed"/>
</alert><?last?>`;

function signWithXmlsec({
  xml = ALERT,
  signer = signers.rsa,
  method = `${DSIG_MORE}rsa-sha256`,
  digest = SHA_256,
  canonicalisation = EXCLUSIVE,
  parameters = '',
  uri = '',
  keyInfo = '',
}) {
  const template = `<ds:Signature xmlns:ds="${DSIG}" xml:lang="en"><ds:SignedInfo><!-- a > b -->
    <ds:CanonicalizationMethod Algorithm="${canonicalisation}">${parameters}</ds:CanonicalizationMethod>
    <ds:SignatureMethod Algorithm="${method}"/>
    <ds:Reference URI="${uri}">
      <ds:Transforms>
        <ds:Transform Algorithm="${ENVELOPED}"/>
        <ds:Transform Algorithm="${canonicalisation}">${parameters}</ds:Transform>
      </ds:Transforms>
      <ds:DigestMethod Algorithm="${digest}"/><ds:DigestValue/>
    </ds:Reference>
  </ds:SignedInfo><ds:SignatureValue/>${keyInfo}</ds:Signature>`;
  return xmlsecOutput('--sign --privkey-pem key alert', {
    key: signer.privateKey,
    alert: replace(xml, '</alert>', `${template}</alert>`),
  });
}

const verify = (xml, signer = signers.rsa) =>
  outcome(verifySignatures(xml, [signer.certificate], NOW));

const trusted = (isWeak) => (isWeak ? ['trusted', 'signature-algorithm-weak'] : ['trusted']);

describe.skipIf(!hasXmlsec)('xmlsec1 verifies what we sign', () => {
  it.each([
    ['RSA', signers.rsa, ALERT],
    ['P-256', signers.ec, ALERT],
    ['P-521', generate('ec', { namedCurve: 'P-521' }), ALERT],
    ['CRLF', signers.rsa, ALERT.replaceAll('\n', '\r\n')],
    ['awkward XML', signers.ec, AWKWARD],
  ])('with %s', (_, signer, xml) => {
    const check = (alert) =>
      xmlsec('--verify --trusted-pem certificate alert', { ...signer, alert }).status;
    const signed = signCap(xml, signer);
    expect(check(signed)).toBe(0);
    expect(check(replace(signed, '</alert>', ' </alert>'))).toBe(1);
  });
});

describe.skipIf(!hasXmlsec)('we verify what xmlsec1 signs', () => {
  it.each([...SIGNATURE_METHODS])('by %s', (method, { keyType, hash }) => {
    const signer =
      keyType === 'dsa' && hash === 'sha256'
        ? generate('dsa', { modulusLength: 1024, divisorLength: 256 })
        : signers[keyType];
    expect(verify(signWithXmlsec({ signer, method }), signer)).toEqual(
      trusted(keyType === 'dsa' || hash === 'sha1'),
    );
  });

  it.each([...DIGESTS])('with the digest %s', (digest, hash) => {
    expect(verify(signWithXmlsec({ digest }))).toEqual(trusted(hash === 'sha1'));
  });

  it.each([...CANONICALISATIONS.keys()])('in the form %s', (canonicalisation) => {
    for (const uri of ['', '#root']) {
      expect(verify(signWithXmlsec({ xml: AWKWARD, canonicalisation, uri }))).toEqual(['trusted']);
    }
  });

  it('with a list of inclusive prefixes', () => {
    const parameters = `<InclusiveNamespaces xmlns="${EXCLUSIVE}" PrefixList="#default unused"/>`;
    expect(verify(signWithXmlsec({ xml: AWKWARD, parameters }))).toEqual(['trusted']);
  });

  it.each([
    ['rsa', `${DSIG_MORE}rsa-sha256`, 'signature-key-weak'],
    ['dsa', `${DSIG}dsa-sha1`, 'signature-algorithm-weak'],
  ])('with a short, bare %s key', (type, method, weakness) => {
    const signer = generate(type, { modulusLength: 1024, divisorLength: 160 });
    const keyInfo = '<ds:KeyInfo><ds:KeyValue/></ds:KeyInfo>';
    expect(verify(signWithXmlsec({ signer, method, keyInfo }))).toEqual([
      'untrusted',
      'signature-untrusted',
      weakness,
    ]);
  });
});
