import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import { startLocalKafka } from '../../apps/cli/src/cluster/local-kafka.js';
import { startEmbeddedPostgres } from '../../libs/store/src/index.js';
import { runTocsin } from '../support/command.js';
import { query } from '../support/database.js';
import { ADMIN, operate } from '../support/installation.js';
import { freePort } from '../support/ports.js';
import { startProviders } from '../support/providers.js';
import { insertSubscribers } from '../support/rows.js';
import { startRemoteStandIn } from './remote-stand-in.js';

const DOWN_MS = 3000;

/** The channels of every ten recipients. */
export const MIX = Object.entries({ push: 4, sms: 3, webhook: 2, email: 1 }).flatMap(
  ([channel, share]) => Array(share).fill(channel),
);

/** A PostgreSQL, a Kafka and a cluster with two replicas of routing and delivery, all the drill's own. */
export async function buildRig(recipients, cleanUps) {
  const folder = await mkdtemp(join(tmpdir(), 'tocsin-drill-'));
  cleanUps.push(() => rm(folder, { recursive: true }));
  const postgresPort = await freePort();
  let postgres = await startEmbeddedPostgres(folder, postgresPort);
  cleanUps.push(() => postgres.stop());
  let kafka = await startLocalKafka(join(folder, 'kafka'));
  cleanUps.push(() => kafka.stop('SIGKILL'));
  const providers = await startProviders(startRemoteStandIn);
  cleanUps.push(providers.close);

  const env = {
    ...ADMIN,
    ...providers.settings,
    TOCSIN_DATABASE_URL: postgres.url,
    TOCSIN_KAFKA_BROKERS: `127.0.0.1:${kafka.port}`,
  };
  const run = runTocsin(['start', '--cluster', '--replicas', '2', '--port', '0'], { env });
  cleanUps.push(() => run.stop());
  const tocsin = await operate(await run.ready(), providers);
  const sql = (...statement) => query(postgres.url, ...statement);
  await insertSubscribers({ query: sql }, recipients, {
    on: MIX,
    webhookBase: providers.standIns.webhook.url,
  });

  const startsOf = (replica) =>
    run.logs().filter((line) => line.msg === 'service started' && line.replica === replica);

  return {
    ...tocsin,
    env,
    run,
    providers,
    sql,
    behave: (behaviour) =>
      Promise.all(Object.values(providers.standIns).map((standIn) => standIn.behave(behaviour))),
    /** Resolves when the cluster has started them again. */
    async kill(replicas) {
      const before = replicas.map(startsOf);
      for (const starts of before) process.kill(starts.at(-1).pid, 'SIGKILL');
      const back = () =>
        replicas.every((replica, index) => startsOf(replica).length > before[index].length);
      await expect.poll(back, { timeout: 120_000, interval: 500 }).toBe(true);
    },
    async restartKafka() {
      await kafka.stop('SIGKILL');
      await sleep(DOWN_MS);
      kafka = await startLocalKafka(join(folder, 'kafka'), { port: kafka.port });
    },
    async restartPostgres() {
      await postgres.stop();
      await sleep(DOWN_MS);
      postgres = await startEmbeddedPostgres(folder, postgresPort);
    },
  };
}
