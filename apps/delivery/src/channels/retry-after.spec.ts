import { expect, it } from 'vitest';
import { retryAfter } from './retry-after.js';

const now = new Date('2031-05-24T07:00:00Z');

it.each([
  ['120', 120],
  ['0', 0],
  ['Sat, 24 May 2031 07:01:30 GMT', 90],
  ['Sat May 24 07:01:30 2031', 90],
  ['Sat, 24 May 2031 06:00:00 GMT', 0],
  ['-5', undefined],
  ['soon', undefined],
  ['9'.repeat(30), undefined],
  [undefined, undefined],
])('reads Retry-After %s as %s', (header, afterSeconds) => {
  expect(retryAfter('Busy', header, now)).toEqual({
    result: 'retry',
    reason: 'Busy',
    afterSeconds,
  });
});
