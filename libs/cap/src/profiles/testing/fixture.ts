import { checkProfiles } from '../check.js';

export const named = (valueName, value) => ({ valueName, value });
export const eventCode = (value, version = '0.4') =>
  named(`profile:CAP-CP:Event:${version}`, value);
export const location = (value) => named('profile:CAP-CP:Location:0.3', value);
export const minorChange = (value) => named('profile:CAP-CP:0.4:MinorChange', value);
export const autoTranslated = (value) => named('profile:CAP-CP:0.4:AutoTranslated', value);

export const at = (time) => `2031-01-14T${time}:00-05:00`;

export const box = (south, west, north, east) =>
  `${south},${west} ${north},${west} ${north},${east} ${south},${east} ${south},${west}`;

export const area = (fields = {}) => ({
  areaDesc: 'Ottawa',
  polygon: [box(45, -76, 46, -75)],
  circle: [],
  geocode: [location('3506')],
  ...fields,
});

export const info = (fields = {}) => ({
  language: 'en-CA',
  category: ['Met'],
  event: 'Blizzard',
  responseType: ['Shelter'],
  urgency: 'Expected',
  severity: 'Severe',
  certainty: 'Likely',
  eventCode: [eventCode('blizzard')],
  effective: at('09:00'),
  expires: at('18:00'),
  senderName: 'Example Weather Office',
  headline: 'Blizzard warning for Ottawa',
  description: 'Blowing snow will hide the roads until evening.',
  instruction: 'Stay indoors.',
  web: 'https://weather.example/warnings/3',
  contact: 'In an emergency, call 911.',
  parameter: [],
  resource: [],
  area: [area()],
  ...fields,
});

export const french = (fields = {}) =>
  info({ language: 'fr-CA', instruction: 'Restez à l’intérieur.', ...fields });

/** An invented alert in which neither profile finds anything. */
export const alert = (fields = {}) => ({
  identifier: 'blizzard-3',
  sender: 'warnings@weather.example',
  sent: at('09:00'),
  status: 'Actual',
  msgType: 'Alert',
  scope: 'Public',
  code: ['profile:CAP-CP:0.4'],
  info: [info()],
  ...fields,
});

export const withInfo = (fields) => alert({ info: [info(fields)] });
export const withArea = (fields) => withInfo({ area: [area(fields)] });

/** An earlier message, as the service knows it. */
export const earlier = (identifier, sent, fields = {}) => {
  const block = info(fields);
  return {
    alert: alert({ identifier, sent: at(sent), info: [block] }),
    expiresAt: new Date(block.expires ?? at('23:00')),
  };
};

export const referencesTo = (...messages) =>
  messages.map(({ alert: old }) => `${old.sender},${old.identifier},${old.sent}`).join(' ');

export const FIRST = earlier('blizzard-1', '07:00');
export const SECOND = earlier('blizzard-2', '08:00');

/** An Update of `SECOND`. */
export const update = (...blocks) =>
  alert({ msgType: 'Update', references: referencesTo(SECOND), info: blocks });

export const found = (profile, message, options) =>
  checkProfiles(message, [profile], options).map(({ code, path }) => [code, path]);
