import { runBus } from '../runtime/bus.js';
import { explain } from '../runtime/explain.js';
import { Lifetime } from '../runtime/lifetime.js';
import { say } from '../runtime/say.js';
import { loadSettings } from '../runtime/settings.js';
import { openStorage } from '../runtime/storage.js';

export function migrate({ data }: { data: string }): Promise<never> {
  return Lifetime.run(async (lifetime) => {
    const settings = loadSettings();
    const storage = await openStorage(lifetime, settings, data);
    say(...storage.migrated.map((name) => `Ran ${name}.`), 'The database is up to date.');
    if (!settings.TOCSIN_KAFKA_BROKERS) return;

    const bus = await runBus(lifetime, settings, storage);
    await bus.prepare().catch(explain('The topics cannot be made in Kafka'));
    say('The topics are in place.');
  });
}
