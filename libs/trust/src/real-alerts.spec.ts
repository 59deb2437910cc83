import { decodeXml, readCap } from '@tocsin/cap';
import { describe, expect, it } from 'vitest';
import { hasTestData, readTestData } from '../../../test/support/test-data.js';
import { schemaComplaint } from '../../cap/src/testing/oasis-schema.js';
import { checkResources, detachResources, signCap, verifySignatures } from './index.js';
import { ALERT, NOW, outcome, replace } from './testing/fixture.js';
import { makeSigner } from './testing/keys.js';
import { hasXmlsec, xmlsec } from './testing/xmlsec.js';

const expected = hasTestData ? Object.entries(JSON.parse(readTestData('cap-expected.json'))) : [];

const filesWhere = (verdict) =>
  expected.filter(([, { signature }]) => verdict.test(signature)).map(([file]) => file);

const read = (file) => decodeXml(readTestData('cap', file));
const verify = (xml, trusted = []) => verifySignatures(xml, trusted, NOW);

describe.skipIf(!hasTestData)('real signatures', () => {
  it('finds none in the unsigned alerts, but for one whose Signature holds only dots', () => {
    const found = filesWhere(/^no$/)
      .map((file) => [file, ...outcome(verify(read(file)))])
      .filter(([, status]) => status !== 'absent');
    expect(found).toEqual([['us-ntwc--paaq-4-mg5a94.xml', 'unverifiable', 'signature-malformed']]);
  });

  it('has the fourteen that xmlsec1 verifies', () => {
    expect(filesWhere(/first verifies/)).toHaveLength(14);
  });

  it.each(filesWhere(/first verifies/))('verifies %s until a byte changes', (file) => {
    const xml = read(file);
    const weakness = /Algorithm="[^"]*sha1"/.test(xml) ? ['signature-algorithm-weak'] : [];
    expect(outcome(verify(xml))).toEqual(['untrusted', 'signature-untrusted', ...weakness]);
    expect(verify(replace(xml, /(sent>\s*)2/, '$13')).status).toBe('invalid');
  });

  it.each(filesWhere(/digest mismatch/))('finds that %s was changed', (file) => {
    expect(outcome(verify(read(file)))).toEqual(['invalid', 'signature-digest-mismatch']);
  });

  // The distributor's Object is in no namespace, which xmlsec1 refuses. No signature covers it.
  it.skipIf(!hasXmlsec).each(filesWhere(/unexpected node Object/))(
    'agrees with xmlsec1 on each signature of %s, taken alone and without its Object',
    (file) => {
      const xml = read(file);
      const signatures = xml.match(/<Signature [^]*?<\/Signature>/g);
      for (const signature of signatures) {
        const alert = signatures
          .reduce((rest, other) => (other === signature ? rest : rest.replace(other, '')), xml)
          .replace(/<Object[^]*?<\/Object>/, '');
        const isSound = xmlsec('--verify --insecure alert', { alert }).status === 0;

        const [, base64] = /<X509Certificate>([^<]*)/.exec(signature);
        const der = base64.replace(/\s|&#\w+;/g, '');
        const pem = `-----BEGIN CERTIFICATE-----\n${der}\n-----END CERTIFICATE-----`;
        // These certificates have lapsed, so this finding shows which signature verified.
        const codes = outcome(verify(xml, [pem]));
        expect(codes.includes('signature-certificate-expired')).toBe(isSound);
      }
    },
  );

  it.each(['rsa', 'ec'])('signs with %s in a way that the OASIS schema allows', (kind) => {
    expect(schemaComplaint(signCap(ALERT, makeSigner(kind)))).toBeUndefined();
  });
});

describe.skipIf(!hasTestData)('real resources', () => {
  it('passes on Canadian attachments, whose digests are of the base 64 text', () => {
    const { alert } = readCap(read('ca-pelmorex--sample03-multiple-embedded.xml'));
    const codes = checkResources(alert).map(({ code }) => code);
    expect(codes).toEqual(['resource-digest-of-text', 'resource-digest-of-text']);
    const { resources } = detachResources(alert, (index) => `https://met.example/${index}`);
    expect(resources.map(({ content }) => content.length)).toEqual([120_192, 320_444]);
  });
});
