import { log, type Settings } from '@tocsin/platform';
import { InstallationFact, lockUntilCommit } from '@tocsin/store';
import type { DataSource } from 'typeorm';
import type { Bus } from './bus.js';
import { PostgresBus } from './postgres/postgres-bus.js';
import { requeueUnfinished } from './requeue.js';

/**
 * Opens Kafka if the settings name brokers, and PostgreSQL otherwise. Work that was waiting on
 * another bus, the last time this database was used, is carried over.
 */
export function openBus(
  settings: Settings,
  databaseUrl: string,
  database: DataSource,
): Promise<Bus> {
  return database.transaction(async (transaction) => {
    await lockUntilCommit(transaction, 'migrations');
    const bus = settings.TOCSIN_KAFKA_BROKERS
      ? await (await import('./kafka/kafka-bus.js')).KafkaBus.open(settings, databaseUrl)
      : await PostgresBus.open(databaseUrl, database);

    const fact: InstallationFact = { name: 'bus', value: bus.name };
    if (!(await transaction.existsBy(InstallationFact, fact))) {
      await transaction.upsert(InstallationFact, fact, ['name']);
      const events = await requeueUnfinished(transaction, bus);
      if (events > 0)
        log.info({ events }, 'the bus has changed, so unfinished work was queued again');
    }
    return bus;
  });
}
