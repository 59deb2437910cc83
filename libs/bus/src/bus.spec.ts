import { randomUUID } from 'node:crypto';
import { readSettings } from '@tocsin/platform';
import { DeadLetter } from '@tocsin/store';
import { afterAll, beforeAll, beforeEach, expect, it } from 'vitest';
import { busSettings } from '../../../test/support/bus.js';
import { openMigratedDatabase } from '../../../test/support/database.js';
import { Dispatcher, openBus, replayDeadLetter, takeDeadLetter } from './index.js';

const subscription = { topic: 'alert.received', service: 'validation' };
let database, bus, handled, handler;

beforeAll(async () => {
  const opened = await openMigratedDatabase();
  database = opened.database;
  bus = await openBus(readSettings(busSettings()), opened.url, database);
  const dispatcher = new Dispatcher(bus, database, [10, 10]);
  const handle = async ({ alertId }) => {
    handled.push(alertId);
    await handler(alertId);
  };
  await bus.consume([
    {
      ...subscription,
      concurrency: 1,
      receive: (message) => dispatcher.dispatch(subscription, message, handle),
    },
  ]);
});
beforeEach(async () => {
  handled = [];
  handler = () => {};
  await database.manager.clear(DeadLetter);
});
afterAll(async () => {
  await bus.drain();
  await bus.close();
  await database.destroy();
});

async function publish(at, transaction = database.manager) {
  const alertId = randomUUID();
  await bus.publish(transaction, subscription.topic, { alertId }, at);
  return alertId;
}
const deadLetters = () => database.manager.find(DeadLetter);

it('delivers an event only if, and when, its transaction commits', async () => {
  await expect(
    database.transaction(async (transaction) => {
      await publish(undefined, transaction);
      throw new Error('rolled back');
    }),
  ).rejects.toThrow('rolled back');

  const [late, early] = await database.transaction(async (transaction) => {
    const ids = [await publish(undefined, transaction), await publish()];
    await expect.poll(() => handled).toEqual([ids[1]]);
    return ids;
  });

  await expect.poll(() => handled).toEqual([early, late]);
});

it('holds an event until its time, without holding up the others', async () => {
  const at = new Date(Date.now() + 1500);
  const times = {};
  handler = (id) => (times[id] = Date.now());
  const delayed = await publish(at);
  const prompt = await publish();

  await expect.poll(() => handled).toEqual([prompt, delayed]);
  expect(times[delayed]).toBeGreaterThanOrEqual(at.getTime());
});

it('makes a dead letter of an event that keeps failing, and can replay it', async () => {
  const poison = randomUUID();
  handler = (id) => {
    if (id === poison) throw new Error('out of ink');
  };
  await bus.publish(database.manager, subscription.topic, { alertId: poison });
  const healthy = await publish();

  await expect.poll(deadLetters).toMatchObject([{ ...subscription, error: 'Error: out of ink' }]);
  expect(handled.filter((id) => id === poison)).toHaveLength(3);
  expect(handled.indexOf(healthy)).toBeLessThan(handled.lastIndexOf(poison));

  handled = [];
  handler = () => {
    if (handled.length === 1) throw new Error('once more');
  };
  const [{ id }] = await deadLetters();
  await database.transaction(async (transaction) =>
    replayDeadLetter(transaction, bus, await takeDeadLetter(transaction, id)),
  );
  await expect.poll(() => handled).toEqual([poison, poison]);
  expect(await deadLetters()).toEqual([]);
});

it('does not count a database outage against the event', async () => {
  handler = () => {
    if (handled.length <= 5) throw Object.assign(new Error('shutting down'), { code: '57P01' });
  };
  await publish();
  await expect.poll(() => handled).toHaveLength(6);
  expect(await deadLetters()).toEqual([]);
});

it.each([
  ['not JSON', 'not JSON'],
  ['{"version":2,"data":{}}', 'version'],
  ['{"version":1,"data":{"alertId":7}}', 'alertId'],
])('sets the unreadable message %s aside unhandled', async (message, cause) => {
  await bus.enqueue(database.manager, { topic: subscription.topic, message });
  await expect
    .poll(deadLetters)
    .toMatchObject([{ message: Buffer.from(message), error: expect.stringContaining(cause) }]);
  expect(handled).toEqual([]);
});

it('counts a message as lag until its handler has finished', async () => {
  const lag = async () =>
    (await bus.lag()).find(({ topic }) => topic === subscription.topic).messages;
  const { promise, resolve } = Promise.withResolvers();
  handler = () => promise;
  await Promise.all([publish(), publish(), publish(), publish(new Date(Date.now() + 3_600_000))]);

  await expect.poll(() => handled).toHaveLength(1);
  await expect.poll(lag).toBe(3);
  resolve();
  await expect.poll(lag).toBe(0);
});
