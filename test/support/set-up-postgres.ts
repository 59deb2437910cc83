import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { startEmbeddedPostgres } from '../../libs/store/src/index.js';
import { freePort } from './ports.js';
import { hasTestData } from './test-data.js';

/** One real PostgreSQL serves the whole run. Each test file makes its own database in it. */
export default async function setUp(project) {
  if (!hasTestData && project.name === 'main') {
    console.warn('TOCSIN_TEST_DATA is not set, so the tests on real alerts are skipped.');
  }
  const folder = await mkdtemp(join(tmpdir(), 'tocsin-test-'));
  const postgres = await startEmbeddedPostgres(folder, await freePort());
  project.provide('postgresUrl', postgres.url);
  return async () => {
    await postgres.stop();
    await rm(folder, { recursive: true });
  };
}
