/**
 * The JSON form of a CAP 1.2 alert. Fields carry CAP's element names. A repeatable element is
 * always an array, empty when the element is absent. Times and shapes keep their CAP text.
 */

export const STATUSES = ['Actual', 'Exercise', 'System', 'Test', 'Draft'] as const;
export const MESSAGE_TYPES = ['Alert', 'Update', 'Cancel', 'Ack', 'Error'] as const;
export const SCOPES = ['Public', 'Restricted', 'Private'] as const;
export const CATEGORIES = [
  'Geo',
  'Met',
  'Safety',
  'Security',
  'Rescue',
  'Fire',
  'Health',
  'Env',
  'Transport',
  'Infra',
  'CBRNE',
  'Other',
] as const;
export const RESPONSE_TYPES = [
  'Shelter',
  'Evacuate',
  'Prepare',
  'Execute',
  'Avoid',
  'Monitor',
  'Assess',
  'AllClear',
  'None',
] as const;
export const URGENCIES = ['Immediate', 'Expected', 'Future', 'Past', 'Unknown'] as const;
export const SEVERITIES = ['Extreme', 'Severe', 'Moderate', 'Minor', 'Unknown'] as const;
export const CERTAINTIES = ['Observed', 'Likely', 'Possible', 'Unlikely', 'Unknown'] as const;

export type Status = (typeof STATUSES)[number];
export type MessageType = (typeof MESSAGE_TYPES)[number];
export type Scope = (typeof SCOPES)[number];
export type Category = (typeof CATEGORIES)[number];
export type ResponseType = (typeof RESPONSE_TYPES)[number];
export type Urgency = (typeof URGENCIES)[number];
export type Severity = (typeof SEVERITIES)[number];
export type Certainty = (typeof CERTAINTIES)[number];

/** The language of an `info` block that names none. */
export const DEFAULT_LANGUAGE = 'en-US';

/** An event code, a parameter or a geocode. */
export interface NamedValue {
  valueName: string;
  value: string;
}

export interface Resource {
  resourceDesc: string;
  mimeType: string;
  size?: number;
  uri?: string;
  derefUri?: string;
  digest?: string;
}

export interface Area {
  areaDesc: string;
  polygon: string[];
  circle: string[];
  geocode: NamedValue[];
  altitude?: number;
  ceiling?: number;
}

export interface Info {
  language?: string;
  category: Category[];
  event: string;
  responseType: ResponseType[];
  urgency: Urgency;
  severity: Severity;
  certainty: Certainty;
  audience?: string;
  eventCode: NamedValue[];
  effective?: string;
  onset?: string;
  expires?: string;
  senderName?: string;
  headline?: string;
  description?: string;
  instruction?: string;
  web?: string;
  contact?: string;
  parameter: NamedValue[];
  resource: Resource[];
  area: Area[];
}

/** What makes a message the same message. */
export interface Identity {
  sender: string;
  identifier: string;
  sent: string;
}

export interface Alert extends Identity {
  status: Status;
  msgType: MessageType;
  source?: string;
  scope: Scope;
  restriction?: string;
  addresses?: string;
  code: string[];
  note?: string;
  references?: string;
  incidents?: string;
  info: Info[];
}

/** A WGS 84 position in degrees. */
export interface Point {
  lat: number;
  lon: number;
}

export interface Circle extends Point {
  radiusKm: number;
}
