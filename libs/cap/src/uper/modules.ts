import {
  type Category,
  type Certainty,
  DEFAULT_LANGUAGE,
  type MessageType,
  type ResponseType,
  type Scope,
  type Severity,
  type Status,
  type Urgency,
} from '../model.js';
import { DECIMAL } from '../value-types.js';
import { DATE_TIME } from './date-time.js';
import { enumerated, UNBOUNDED_INTEGER } from './numbers.js';
import { REAL } from './real.js';
import { SIGNATURE_MARKUP } from './signature.js';
import { ANY_URI, IDENTIFIER_STRING, LANGUAGE_TAG, STRING } from './strings.js';
import type { Component, Scalar, Sequence } from './types.js';

/** Names a module: 1.1 is in ITU-T X.1303, and 1.2 in X.1303bis. */
export type UperVersion = '1.1' | '1.2';

// The modules list these values alphabetically, which is not the order of the XML schema.
const STATUS = enumerated<Status>('Actual', 'Draft', 'Exercise', 'System', 'Test');
const MESSAGE_TYPE = enumerated<MessageType>('Ack', 'Alert', 'Cancel', 'Error', 'Update');
const SCOPE = enumerated<Scope>('Private', 'Public', 'Restricted');
const CATEGORY = enumerated<Category>(
  'CBRNE',
  'Env',
  'Fire',
  'Geo',
  'Health',
  'Infra',
  'Met',
  'Other',
  'Rescue',
  'Safety',
  'Security',
  'Transport',
);
const RESPONSE_TYPE_1_1 = enumerated<ResponseType>(
  'Assess',
  'Evacuate',
  'Execute',
  'Monitor',
  'None',
  'Prepare',
  'Shelter',
);
const RESPONSE_TYPE_1_2 = enumerated<ResponseType>(
  'AllClear',
  'Assess',
  'Avoid',
  'Evacuate',
  'Execute',
  'Monitor',
  'None',
  'Prepare',
  'Shelter',
);
const URGENCY = enumerated<Urgency>('Expected', 'Future', 'Immediate', 'Past', 'Unknown');
const SEVERITY = enumerated<Severity>('Extreme', 'Minor', 'Moderate', 'Severe', 'Unknown');
const CERTAINTY = enumerated<Certainty>('Likely', 'Observed', 'Possible', 'Unknown', 'Unlikely');

const DECIMAL_STRING: Scalar = { ...STRING, xml: DECIMAL };

type Row = [Component['occurrence'], Component['type'], fallback?: string];

function sequence(table: Record<string, Row>): Sequence {
  const components = Object.entries(table).map(([name, [occurrence, type, fallback]]) => ({
    name,
    occurrence,
    type,
    fallback,
  }));
  return { components };
}

function alertOf(version: UperVersion): Sequence {
  const isOld = version === '1.1';

  const namedValue = sequence({
    valueName: ['required', STRING],
    value: ['required', STRING],
  });

  const resource = sequence({
    resourceDesc: ['required', STRING],
    mimeType: [isOld ? 'optional' : 'required', STRING],
    size: ['optional', UNBOUNDED_INTEGER],
    uri: ['optional', ANY_URI],
    derefUri: ['optional', STRING],
    digest: ['optional', STRING],
  });

  const area = sequence({
    areaDesc: ['required', STRING],
    polygon: ['zero or more', STRING],
    circle: ['zero or more', STRING],
    geocode: ['zero or more', namedValue],
    altitude: ['optional', isOld ? DECIMAL_STRING : REAL],
    ceiling: ['optional', isOld ? DECIMAL_STRING : REAL],
  });

  const info = sequence({
    language: isOld ? ['required', LANGUAGE_TAG, DEFAULT_LANGUAGE] : ['optional', LANGUAGE_TAG],
    category: ['one or more', CATEGORY],
    event: ['required', STRING],
    responseType: ['zero or more', isOld ? RESPONSE_TYPE_1_1 : RESPONSE_TYPE_1_2],
    urgency: ['required', URGENCY],
    severity: ['required', SEVERITY],
    certainty: ['required', CERTAINTY],
    audience: ['optional', STRING],
    eventCode: ['zero or more', namedValue],
    effective: ['optional', DATE_TIME],
    onset: ['optional', DATE_TIME],
    expires: ['optional', DATE_TIME],
    senderName: ['optional', STRING],
    headline: ['optional', STRING],
    description: ['optional', STRING],
    instruction: ['optional', STRING],
    web: ['optional', ANY_URI],
    contact: ['optional', STRING],
    parameter: ['zero or more', namedValue],
    resource: ['zero or more', resource],
    area: ['zero or more', area],
  });

  return sequence({
    identifier: ['required', isOld ? IDENTIFIER_STRING : STRING],
    sender: ['required', STRING],
    sent: ['required', DATE_TIME],
    status: ['required', STATUS],
    msgType: ['required', MESSAGE_TYPE],
    source: ['optional', STRING],
    scope: ['required', SCOPE],
    restriction: ['optional', STRING],
    addresses: ['optional', STRING],
    code: ['zero or more', STRING],
    note: ['optional', STRING],
    references: ['optional', STRING],
    incidents: ['optional', STRING],
    info: ['zero or more', info],
    ...(isOld ? {} : { elem: ['zero or more', SIGNATURE_MARKUP] }),
  });
}

/** The type `Alert` of each module. */
export const MODULES: Record<UperVersion, Sequence> = {
  '1.1': alertOf('1.1'),
  '1.2': alertOf('1.2'),
};
