import { afterEach, expect, it, vi } from 'vitest';
import { Gate } from './gate.js';

afterEach(() => vi.useRealTimers());

it('runs no more than its size, urgent tasks first and otherwise in order', async () => {
  const gate = new Gate(1);
  const order = [];
  const task = (name) => async () => {
    order.push(`${name} in`);
    await Promise.resolve();
    order.push(`${name} out`);
  };
  await Promise.all([
    gate.run(false, task('a')),
    gate.run(false, task('b')),
    gate.run(true, task('urgent')),
    gate.run(false, task('c')),
  ]);
  expect(order).toEqual(['a', 'urgent', 'b', 'c'].flatMap((name) => [`${name} in`, `${name} out`]));
});

it('passes a slow task its turn on, once', async () => {
  vi.useFakeTimers();
  const gate = new Gate(1, 500);
  const finishers = [];
  for (let count = 0; count < 3; count++)
    void gate.run(false, () => new Promise((resolve) => finishers.push(resolve)));

  await vi.advanceTimersByTimeAsync(500);
  expect(finishers).toHaveLength(2);
  finishers[0]();
  await vi.advanceTimersByTimeAsync(499);
  expect(finishers).toHaveLength(2);
});

it('frees the turn of a task that fails', async () => {
  const gate = new Gate(1);
  await expect(gate.run(false, () => Promise.reject(new Error('no')))).rejects.toThrow('no');
  await expect(gate.run(false, async () => {})).resolves.toBeUndefined();
});

it.each([
  ['lets any number hang while most are prompt', 10, 10_000],
  ['stops adding to a flood when all hang', 1, 200],
])('%s', async (_, oneIn, expected) => {
  vi.useFakeTimers();
  const gate = new Gate(100, 500);
  let started = 0;
  const task = () => (++started % oneIn === 0 ? new Promise(() => {}) : Promise.resolve());
  for (let count = 0; count < 10_000; count++) void gate.run(false, task);

  await vi.advanceTimersByTimeAsync(9000);
  expect(started).toBe(expected);
});
