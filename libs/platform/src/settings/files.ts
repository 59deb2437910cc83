import { readFileSync } from 'node:fs';
import { StartError } from '../start-error.js';
import type { SettingName, Settings } from './schema.js';

/** The text of the file that a setting names, or undefined if it names none. */
export function readSettingFile(
  settings: Settings,
  name: SettingName & `${string}_FILE`,
): string | undefined {
  try {
    return settings[name] && readFileSync(settings[name], 'utf8');
  } catch (cause) {
    throw new StartError(`${name} must name a file that can be read.`, { cause });
  }
}
