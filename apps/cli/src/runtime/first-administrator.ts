import { newPassword, type Settings } from '@tocsin/platform';
import { Users } from '@tocsin/portal';
import type { DataSource } from 'typeorm';

/** Creates the first administrator if there are no users, and returns how to sign in as them. */
export async function ensureAdministrator(
  database: DataSource,
  settings: Settings,
): Promise<string | undefined> {
  const { TOCSIN_ADMIN_EMAIL: email, TOCSIN_ADMIN_PASSWORD: chosen } = settings;
  const password = chosen ?? newPassword();
  if (!(await new Users(database).createFirstAdministrator(email, password))) return undefined;
  return chosen
    ? `${email}  with the password in TOCSIN_ADMIN_PASSWORD`
    : `${email}  password ${password}  (shown only this once)`;
}
