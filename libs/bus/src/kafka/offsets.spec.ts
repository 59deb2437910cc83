import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { Offsets } from './offsets.js';

it('commits up to the first unfinished message and never past it, in any order of finishing', async () => {
  const positions = [...Array(12).keys()];
  const property = fc.asyncProperty(fc.shuffledSubarray(positions), async (finishing) => {
    const offsets = new Offsets();
    // Offsets can have gaps.
    const finishers = positions.map((position) =>
      offsets.begin('topic', position % 2, String(position * 10)),
    );
    const committed = {};
    for (const position of finishing) {
      finishers[position]();
      await offsets.commit(async (moved) =>
        moved.forEach(({ partition, offset }) => (committed[partition] = offset)),
      );
    }
    for (const partition of [0, 1]) {
      const own = positions.filter((position) => position % 2 === partition);
      const last = own.findLast((_, index) =>
        own.slice(0, index + 1).every((position) => finishing.includes(position)),
      );
      expect(committed[partition]).toBe(last === undefined ? undefined : String(last * 10 + 1));
    }
  });
  await fc.assert(property, { seed: 9092 });
});

it('offers an offset again after a failed commit, and keeps what moved during one', async () => {
  const offsets = new Offsets();
  const [first, second] = ['7', '8'].map((offset) => offsets.begin('topic', 0, offset));
  const offered = [];
  first();
  await expect(offsets.commit(() => Promise.reject(new Error('rebalancing')))).rejects.toThrow();
  await offsets.commit(async ([{ offset }]) => void (offered.push(offset), second()));
  await offsets.commit(async ([{ offset }]) => void offered.push(offset));
  await offsets.commit(async ([{ offset }]) => void offered.push(offset));
  expect(offered).toEqual(['8', '9']);
});
