import { MAX_SIGNATURES } from '../limits.js';

/** Every finding about a signature. All are warnings, as CAP forbids refusing an alert for one. */
export const PROBLEMS = {
  'signature-unreadable':
    'The signature cannot be checked, as the XML is malformed, has a DOCTYPE or is over a limit. Send the alert exactly as it was signed.',
  'signature-misplaced':
    'The signature is not a child of the root <alert>, so it does not count. Sign the alert with an enveloped signature.',
  'signature-too-many': `The alert has more than ${MAX_SIGNATURES} signatures, so none was checked. Remove those that are not needed.`,
  'signature-malformed':
    'A part of the signature is missing, repeated or not plain base 64. Sign the alert again.',
  'signature-algorithm-unsupported':
    'The signature uses an algorithm that is not supported. Sign with RSA or ECDSA, SHA-256 and canonical XML.',
  'signature-coverage-partial':
    'The signature may not cover the whole alert, so it does not count. Use a Reference with URI="", the enveloped-signature transform and at most a canonicalisation after it.',
  'signature-id-repeated':
    'The id that the signature refers to is on more than one element, so it does not count. Use a Reference with URI="".',
  'signature-key-unknown':
    'No trusted certificate verifies the signature, and it carries no usable key. Add the certificate of the sender to the trusted ones.',
  'signature-digest-mismatch':
    'The alert was changed after it was signed. Send it exactly as signed; even indenting it breaks the signature.',
  'signature-value-mismatch':
    'The signature does not verify with the key that it carries, or with a trusted certificate. Send the alert exactly as it was signed.',
  'signature-untrusted':
    'The signature verifies only with the key that it carries, which does not show who signed. Confirm the certificate with the sender and add it to the trusted ones.',
  'signature-certificate-expired':
    'The trusted certificate that verifies the signature has expired. Replace it with a current one from the sender.',
  'signature-certificate-not-yet-valid':
    'The trusted certificate that verifies the signature is not valid yet. Check its dates and the clock.',
  'signature-algorithm-weak':
    'The signature relies on SHA-1 or DSA, which are no longer safe. Sign with RSA or ECDSA and SHA-256.',
  'signature-key-weak': 'The RSA key is too short to be safe. Sign with one of 2048 bits or more.',
} as const;

export type Problem = keyof typeof PROBLEMS;
