import { requeueUnfinished } from '@tocsin/bus';
import { runBus } from '../runtime/bus.js';
import { Lifetime } from '../runtime/lifetime.js';
import { say } from '../runtime/say.js';
import { loadSettings } from '../runtime/settings.js';
import { openStorage } from '../runtime/storage.js';

export function requeue({ data }: { data: string }): Promise<never> {
  return Lifetime.run(async (lifetime) => {
    const settings = loadSettings();
    const storage = await openStorage(lifetime, settings, data);
    const bus = await runBus(lifetime, settings, storage);
    const events = await storage.database.transaction((transaction) =>
      requeueUnfinished(transaction, bus),
    );
    say(`Events queued again: ${events}.`);
  });
}
