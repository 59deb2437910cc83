import { StartError } from '../start-error.js';
import { SETTINGS_THAT_NEED, settingsSchema, type SettingName, type Settings } from './schema.js';

type Environment = Record<string, string | undefined>;

/** The injection token for `Settings`. */
export const SETTINGS = Symbol('Settings');

/** A refusal names the variable and never its value, which may be a secret. */
export function readSettings(environment: Environment): Settings {
  const given = Object.entries(environment).filter(([, value]) => value?.trim());
  const result = settingsSchema.safeParse(Object.fromEntries(given));
  if (!result.success) {
    const [issue] = result.error.issues;
    throw new StartError(`${String(issue?.path[0])} ${issue?.message}.`);
  }
  for (const [name, needed] of Object.entries(SETTINGS_THAT_NEED)) {
    const missing = needed.filter((other) => result.data[other] === undefined);
    if (result.data[name as SettingName] !== undefined && missing.length > 0) {
      throw new StartError(`${name} is set, so ${missing.join(' and ')} must be set too.`);
    }
  }
  return result.data;
}

/** Variables that look like settings and are not: most likely misspelt. */
export function unknownSettings(environment: Environment): string[] {
  return Object.keys(environment).filter(
    (name) => /^TOCSIN_(?!TEST_)/.test(name) && !(name in settingsSchema.shape),
  );
}
