import { newPassword, type Settings } from '@tocsin/platform';
import { Users } from '@tocsin/portal';
import type { DataSource } from 'typeorm';
import { say } from './say.js';

/** Creates the first administrator if there are no users, and says at once how to sign in. */
export async function ensureAdministrator(database: DataSource, settings: Settings): Promise<void> {
  const { TOCSIN_ADMIN_EMAIL: email, TOCSIN_ADMIN_PASSWORD: chosen } = settings;
  const password = chosen ?? newPassword();
  if (!(await new Users(database).createFirstAdministrator(email, password))) return;
  const how = chosen
    ? 'with the password in TOCSIN_ADMIN_PASSWORD'
    : `password ${password}  (shown only this once)`;
  say(`Administrator  ${email}  ${how}`);
}
