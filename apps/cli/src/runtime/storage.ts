import { mkdir } from 'node:fs/promises';
import { resolve } from 'node:path';
import { log, type Settings } from '@tocsin/platform';
import { migrate, openDatabase, startEmbeddedPostgres } from '@tocsin/store';
import type { DataSource } from 'typeorm';
import { explain } from './explain.js';
import { DRAIN_LIMIT_MS, type Lifetime } from './lifetime.js';
import { freePort } from './ports.js';

export interface Storage {
  url: string;
  database: DataSource;
  /** The names of the migrations that have just been run. */
  migrated: string[];
}

export async function makeDataFolder(data: string): Promise<string> {
  const folder = resolve(data);
  await mkdir(folder, { recursive: true, mode: 0o700 }).catch(
    explain(`The data folder ${folder} cannot be made`),
  );
  return folder;
}

async function startEmbedded(lifetime: Lifetime, data: string): Promise<string> {
  const folder = await makeDataFolder(data);
  const postgres = await startEmbeddedPostgres(folder, await freePort()).catch(
    explain(`The database in ${folder} cannot be started`),
  );
  lifetime.onClose(() => postgres.stop(), DRAIN_LIMIT_MS);
  return postgres.url;
}

/** Opens the database that the settings name, or else the embedded one, and migrates it. */
export async function openStorage(
  lifetime: Lifetime,
  settings: Settings,
  data: string,
): Promise<Storage> {
  return connectStorage(
    lifetime,
    settings,
    settings.TOCSIN_DATABASE_URL ?? (await startEmbedded(lifetime, data)),
  );
}

export async function connectStorage(
  lifetime: Lifetime,
  settings: Settings,
  url: string,
): Promise<Storage> {
  const onIdleError = (error: unknown): void =>
    log.warn({ cause: String(error) }, 'a database connection was lost');
  const name = settings.TOCSIN_DATABASE_URL
    ? 'The database at TOCSIN_DATABASE_URL'
    : 'The database';
  const database = await openDatabase(url, onIdleError).catch(explain(`${name} cannot be reached`));
  lifetime.onClose(() => database.destroy());
  return {
    url,
    database,
    migrated: await migrate(database).catch(explain(`${name} cannot be migrated`)),
  };
}
