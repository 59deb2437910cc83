import { log, readSettings, unknownSettings, type Settings } from '@tocsin/platform';

export function loadSettings(): Settings {
  const settings = readSettings(process.env);
  log.level = settings.TOCSIN_LOG_LEVEL;
  for (const name of unknownSettings(process.env))
    log.warn(`${name} is not a setting, and is ignored`);
  return settings;
}
