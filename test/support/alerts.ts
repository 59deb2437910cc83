import { randomUUID } from 'node:crypto';
import { formatTime, writeCap } from '../../libs/cap/src/index.js';

export const SENDER = 'warnings@met.example';
export const INSIDE = { point: { lat: 4.175, lon: 73.509 } };
export const OUTSIDE = { point: { lat: -0.608, lon: 73.09 } };

export const inSeconds = (seconds) => formatTime(new Date(Date.now() + seconds * 1000));

export function anInfo(changes = {}) {
  return {
    language: 'en',
    category: ['Met'],
    event: 'Swell',
    responseType: [],
    urgency: 'Expected',
    severity: 'Moderate',
    certainty: 'Likely',
    eventCode: [],
    expires: inSeconds(3600),
    headline: 'Swell surge',
    instruction: 'Keep away from the shore.',
    parameter: [],
    resource: [],
    area: [
      {
        areaDesc: 'Kaafu Atoll',
        polygon: ['4.8,73.3 4.8,73.8 3.8,73.8 3.8,73.3 4.8,73.3'],
        circle: [],
        geocode: [],
      },
    ],
    ...changes,
  };
}

/** An invented alert that covers INSIDE and not OUTSIDE. `info` is one block's changes, or a list of blocks. */
export function anAlert({ info = {}, ...changes } = {}) {
  return {
    identifier: randomUUID(),
    sender: SENDER,
    sent: inSeconds(0),
    status: 'Actual',
    msgType: 'Alert',
    scope: 'Public',
    code: [],
    info: Array.isArray(info) ? info : [anInfo(info)],
    ...changes,
  };
}

export const aDocument = (changes) => writeCap(anAlert(changes));

const TIME = /(<(?:\w+:)?(?:sent|effective|onset|expires)>\s*)([^<\s]+)/g;

/** Moves every time in a real document so that it was sent just now. Its other bytes stay. */
export function movedToPresent(bytes) {
  const text = bytes.toString('latin1');
  const shift = Date.now() - Date.parse(/<(?:\w+:)?sent>\s*([^<\s]+)/.exec(text)[1]);
  const moved = text.replace(
    TIME,
    (_, tag, time) => tag + formatTime(new Date(Date.parse(time) + shift)),
  );
  return Buffer.from(moved, 'latin1');
}
