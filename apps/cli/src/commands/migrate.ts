import { Lifetime } from '../runtime/lifetime.js';
import { say } from '../runtime/say.js';
import { loadSettings } from '../runtime/settings.js';
import { openStorage } from '../runtime/storage.js';

export function migrateCommand({ data }: { data: string }): Promise<never> {
  return Lifetime.run(async (lifetime) => {
    const { migrated } = await openStorage(lifetime, loadSettings(), data);
    say(...migrated.map((name) => `Ran ${name}.`), 'The database is up to date.');
  });
}
