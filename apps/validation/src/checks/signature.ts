import { isDeepStrictEqual } from 'node:util';
import { decodeXml, readCap, type Alert, type Finding, type ReadOptions } from '@tocsin/cap';
import type { Source } from '@tocsin/store';
import { verifySignatures, type Verification } from '@tocsin/trust';

function warning(code: string, message: string): Finding {
  return { level: 'warning', code, path: '/alert', line: 1, message };
}

/** A signature vouches for the alert only if the signed content, read alone, is that same alert. */
export function checkSignature(
  xml: Uint8Array,
  alert: Alert,
  options: ReadOptions,
  source: Pick<Source, 'certificates' | 'requireSignature'>,
  now: Date,
): Verification {
  let verification = verifySignatures(decodeXml(xml) ?? '', source.certificates, now);
  const { signedXml } = verification;
  if (signedXml !== undefined && !isDeepStrictEqual(readCap(signedXml, options).alert, alert)) {
    const message = 'The signature is sound, but what it covers is not the alert as it reads.';
    verification = {
      status: 'invalid',
      findings: [warning('signature-covers-other-content', message)],
    };
  }
  if (source.requireSignature && verification.status !== 'trusted') {
    const message =
      'This source needs a trusted signature for standing approval, so the alert waits for a person.';
    verification.findings.push(warning('signature-required', message));
  }
  return verification;
}
