import { writeCap } from '../../write.js';

/** The XML that an alert comes back as. CAP 1.1's module has no way to leave out the language. */
export function expectedXml(alert, version) {
  if (version === '1.2') return writeCap(alert);
  const info = alert.info.map((each) => ({ language: 'en-US', ...each }));
  return writeCap({ ...alert, info }).replace('cap:1.2', 'cap:1.1');
}
