import { Problem } from '@tocsin/platform';
import type { Admission } from './intake.js';

type Refused = Extract<Admission, { outcome: 'foreign-sender' | 'key-reused' }>;

export function isRefused(admission: Admission): admission is Refused {
  return admission.outcome === 'foreign-sender' || admission.outcome === 'key-reused';
}

/** Why a document was not stored. */
export function refusalOf(admission: Refused): Problem {
  if (admission.outcome === 'foreign-sender') {
    return new Problem(
      403,
      'foreign-sender',
      `This source may not use the sender "${admission.sender}".`,
    );
  }
  const detail =
    'An alert with this sender, identifier and sent time is already stored, with other content. Give this one a new identifier.';
  return new Problem(409, 'key-reused', detail, { id: admission.id });
}
