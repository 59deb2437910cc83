import {
  CATEGORIES,
  CERTAINTIES,
  LEVELS,
  MESSAGE_TYPES,
  RESPONSE_TYPES,
  SCOPES,
  SEVERITIES,
  STATUSES,
  URGENCIES,
  type Alert,
  type Finding,
} from '@tocsin/cap';
import { z } from 'zod';

const text = z.string();
const optional = text.optional();
const namedValues = z.array(z.object({ valueName: text, value: text }));

const resource = z.object({
  resourceDesc: text,
  mimeType: text,
  size: z.number().optional(),
  uri: optional,
  derefUri: optional,
  digest: optional,
});

const area = z.object({
  areaDesc: text,
  polygon: z.array(text),
  circle: z.array(text),
  geocode: namedValues,
  altitude: z.number().optional(),
  ceiling: z.number().optional(),
});

const info = z.object({
  language: optional,
  category: z.array(z.enum(CATEGORIES)),
  event: text,
  responseType: z.array(z.enum(RESPONSE_TYPES)),
  urgency: z.enum(URGENCIES),
  severity: z.enum(SEVERITIES),
  certainty: z.enum(CERTAINTIES),
  audience: optional,
  eventCode: namedValues,
  effective: optional,
  onset: optional,
  expires: optional,
  senderName: optional,
  headline: optional,
  description: optional,
  instruction: optional,
  web: optional,
  contact: optional,
  parameter: namedValues,
  resource: z.array(resource),
  area: z.array(area),
});

export const capAlertSchema = z
  .object({
    identifier: text,
    sender: text,
    sent: text,
    status: z.enum(STATUSES),
    msgType: z.enum(MESSAGE_TYPES),
    source: optional,
    scope: z.enum(SCOPES),
    restriction: optional,
    addresses: optional,
    code: z.array(text),
    note: optional,
    references: optional,
    incidents: optional,
    info: z.array(info),
  })
  .meta({ id: 'CapAlert' }) satisfies z.ZodType<Alert>;

export const findingSchema = z
  .object({ level: z.enum(LEVELS), code: text, path: text, line: z.int(), message: text })
  .meta({ id: 'Finding' }) satisfies z.ZodType<Finding>;
