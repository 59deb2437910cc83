import { setTimeout as sleep } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { openMigratedDatabase } from '../../../../test/support/database.js';
import { insertSource } from '../../../../test/support/rows.js';
import { FeedSchedule, secondsAfterFailure } from './feed-schedule.js';

it('backs off by doubling to five minutes, never polls sooner than asked, and bounds Retry-After', () => {
  expect([1, 2, 3, 4, 5000].map((failures) => secondsAfterFailure(60, failures))).toEqual([
    60, 120, 240, 300, 300,
  ]);
  expect(secondsAfterFailure(900, 1)).toBe(900);
  expect([600, 1e9].map((retryAfter) => secondsAfterFailure(60, 1, retryAfter))).toEqual([
    600, 3600,
  ]);
});

it('polls each feed once, however many replicas there are, and no feed of a disabled source', async () => {
  const { database } = await openMigratedDatabase();
  const urls = Array.from({ length: 40 }, (_, index) => `https://met.example/${index}`);
  for (const url of urls) await insertSource(database, { feed: { url, intervalSeconds: 3600 } });
  await insertSource(database, {
    disabled: true,
    feed: { url: 'https://met.example/off', intervalSeconds: 1 },
  });

  const polled = [];
  const poller = {
    poll: async (_, url) => (polled.push(url), await sleep(600), { memory: {}, unfinished: false }),
  };
  const replicas = [1, 2, 3].map(() => new FeedSchedule(database, poller));
  for (const replica of replicas) replica.onApplicationBootstrap();
  await expect
    .poll(() => database.query('SELECT FROM feed_polls WHERE succeeded_at IS NOT NULL'))
    .toHaveLength(40);
  await Promise.all(replicas.map((replica) => replica.onModuleDestroy()));
  await database.destroy();

  expect(polled.sort()).toEqual(urls.sort());
});
