import { randomUUID } from 'node:crypto';
import { formatTime, writeCap, type Info } from '@tocsin/cap';

export const DEMO_SENDER = 'demo@tocsin.example';

const MALDIVES_OFFSET_MINUTES = 5 * 60;
const LIFETIME_MS = 24 * 3_600_000;
const KAAFU_ATOLL = '4.75,73.3 4.75,73.8 3.75,73.8 3.75,73.3 4.75,73.3';

const TEXTS = [
  {
    language: 'en',
    event: 'Strong wind',
    headline: 'Demo: strong wind and rough seas',
    instruction: 'Do not travel by sea.',
    areaDesc: 'Kaafu Atoll',
  },
  // Model-translated, and not reviewed by a speaker of Dhivehi.
  {
    language: 'dv',
    event: 'ގަދަ ވައި',
    headline: 'ޑެމޯ: ވައި ގަދަވެ ކަނޑު ގަދަވާނެ',
    instruction: 'ކަނޑު ދަތުރު ނުކުރައްވާ.',
    areaDesc: 'ކާފު އަތޮޅު',
  },
];

/** A new invented warning, as a CAP document. */
export function demoAlert(now: Date): string {
  const expires = formatTime(new Date(now.getTime() + LIFETIME_MS), MALDIVES_OFFSET_MINUTES);
  const info = TEXTS.map(({ areaDesc, ...texts }): Info => ({
    ...texts,
    category: ['Met'],
    responseType: ['Avoid'],
    urgency: 'Expected',
    severity: 'Severe',
    certainty: 'Likely',
    eventCode: [],
    expires,
    senderName: 'Tocsin demo',
    parameter: [],
    resource: [],
    area: [{ areaDesc, polygon: [KAAFU_ATOLL], circle: [], geocode: [] }],
  }));
  return writeCap({
    identifier: `demo-${randomUUID()}`,
    sender: DEMO_SENDER,
    sent: formatTime(now, MALDIVES_OFFSET_MINUTES),
    status: 'Actual',
    msgType: 'Alert',
    scope: 'Public',
    code: [],
    note: 'Invented for the Tocsin demo. This is not a real warning.',
    info,
  });
}
