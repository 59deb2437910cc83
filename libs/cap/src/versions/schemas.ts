import { CATEGORIES, CERTAINTIES, RESPONSE_TYPES, SCOPES, STATUSES } from '../model.js';
import {
  ALERT,
  AREA,
  type Block,
  blockOf,
  fieldOf,
  INFO,
  type Occurrence,
  RESOURCE,
} from '../schema.js';
import { parseTime } from '../time.js';
import { oneOf, TEXT, TIME, type ValueType } from '../value-types.js';
import { trim } from '../xml/text.js';

const DATE_TIME = /^(.{19})(?:\.\d+)?(Z|[-+]\d\d:\d\d)?$/;

/** `xs:dateTime`, in which a fraction of a second is allowed and the offset is optional. */
const TIME_1_0: ValueType = {
  ...TIME,
  read(text) {
    const [value, clock, offset = 'Z'] = DATE_TIME.exec(trim(text)) ?? [];
    return parseTime(`${clock}${offset.replace('Z', '-00:00')}`) && value;
  },
};

/** The data dictionary of CAP 1.1 forbids the Z that its schema allows. */
const TIME_1_1: ValueType = {
  ...TIME,
  read: (text) => (text.includes('Z') ? undefined : TIME_1_0.read(text)),
};

type Difference = [Occurrence, ValueType | Block] | 'absent';

function differing(block: Block, differences: Record<string, Difference>): Block {
  return blockOf(
    block.fields.flatMap((field) => {
      const difference = differences[field.name];
      if (difference === 'absent') return [];
      return difference ? fieldOf(field.name, ...difference) : field;
    }),
  );
}

function allBut(values: readonly string[], ...later: string[]): string[] {
  return values.filter((value) => !later.includes(value));
}

const RESOURCE_1_1 = differing(RESOURCE, { mimeType: ['optional', TEXT] });
const AREA_1_1 = differing(AREA, { altitude: ['optional', TEXT], ceiling: ['optional', TEXT] });

const INFO_1_1 = differing(INFO, {
  responseType: ['zero or more', oneOf(allBut(RESPONSE_TYPES, 'Avoid', 'AllClear'))],
  effective: ['optional', TIME_1_1],
  onset: ['optional', TIME_1_1],
  expires: ['optional', TIME_1_1],
  resource: ['zero or more', RESOURCE_1_1],
  area: ['zero or more', AREA_1_1],
});

const ALERT_1_1 = differing(ALERT, {
  sent: ['required', TIME_1_1],
  info: ['zero or more', INFO_1_1],
});

const INFO_1_0 = differing(INFO, {
  category: ['zero or more', oneOf(allBut(CATEGORIES, 'CBRNE'))],
  responseType: 'absent',
  certainty: ['required', oneOf(['Very Likely', ...allBut(CERTAINTIES, 'Observed')])],
  eventCode: ['zero or more', TEXT],
  effective: ['optional', TIME_1_0],
  onset: ['optional', TIME_1_0],
  expires: ['optional', TIME_1_0],
  parameter: ['zero or more', TEXT],
  resource: ['zero or more', differing(RESOURCE_1_1, { derefUri: 'absent' })],
  area: ['zero or more', differing(AREA_1_1, { geocode: ['zero or more', TEXT] })],
});

const ALERT_1_0 = blockOf(
  differing(ALERT, {
    sent: ['required', TIME_1_0],
    status: ['required', oneOf(allBut(STATUSES, 'Draft'))],
    scope: ['optional', oneOf(SCOPES)],
    info: ['zero or more', INFO_1_0],
  }).fields.flatMap((field) =>
    field.name === 'source' ? [fieldOf('password', 'optional', TEXT), field] : field,
  ),
);

/** The OASIS schemas of the older versions, told as their differences from CAP 1.2. */
export const OLDER_SCHEMAS = { '1.0': ALERT_1_0, '1.1': ALERT_1_1 } as const;

export type OlderVersion = keyof typeof OLDER_SCHEMAS;
