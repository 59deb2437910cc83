import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startLocalKafka } from '../../apps/cli/src/cluster/local-kafka.js';

/** One real broker serves the Kafka suite. Each Tocsin takes its own prefix in it. */
export default async function setUp(project) {
  const folder = await mkdtemp(join(tmpdir(), 'tocsin-test-'));
  const cleanUp = () => rm(folder, { recursive: true });
  try {
    const kafka = await startLocalKafka(folder);
    project.provide('kafkaBrokers', `127.0.0.1:${kafka.port}`);
    return () => kafka.stop('SIGKILL').then(cleanUp);
  } catch (error) {
    if (process.env.TOCSIN_TEST_STRICT) throw error;
    await cleanUp();
    project.config.testNamePattern = /(?!)/;
    const rule = '!'.repeat(100);
    const warn = () =>
      console.warn(`\n${rule}\nTHE KAFKA SUITE DID NOT RUN. ${error.message}\n${rule}\n`);
    warn();
    return warn;
  }
}
