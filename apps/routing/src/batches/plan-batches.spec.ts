import { expect, it } from 'vitest';
import { planBatches } from './plan-batches.js';

const range = (from, to) => Int32Array.from({ length: to - from }, (_, index) => from + index);
const outline = (batches) =>
  batches.map(({ channel, blocks, recipients }) => [channel, blocks, recipients.length]);

it('puts each recipient of each channel in one batch of at most 500, by message', () => {
  const matches = [
    { blocks: [0], subscribers: range(0, 1100) },
    { blocks: [1, 2], subscribers: range(1100, 1101) },
  ];
  const batches = [
    ...planBatches(
      matches,
      (number, channel) => channel === 'sms' || (channel === 'push' && number < 500),
    ),
  ];

  expect(outline(batches)).toEqual([
    ['sms', [0], 500],
    ['push', [0], 500],
    ['sms', [0], 500],
    ['sms', [0], 100],
    ['sms', [1, 2], 1],
  ]);
  expect(
    batches.filter(({ channel }) => channel === 'sms').flatMap(({ recipients }) => recipients),
  ).toEqual([...range(0, 1101)]);
});

it('yields the first batch before it has looked at the rest', () => {
  let highest = 0;
  planBatches(
    [{ blocks: [0], subscribers: range(0, 5000) }],
    (number) => ((highest = number), true),
  ).next();
  expect(highest).toBe(499);
});
