import { ALERT_STATES } from '@tocsin/contracts';
import { expect, it } from 'vitest';
import { canMove } from './transitions.js';

const leadingTo = (to) => ALERT_STATES.filter((from) => canMove(from, to));

it('publishes only what is pending', () => {
  expect(leadingTo('published')).toEqual(['pending']);
});

it('makes pending only what has just been received, so nothing is approved twice', () => {
  expect(leadingTo('pending')).toEqual(['received']);
  expect(leadingTo('received')).toEqual(['draft']);
});

it('cannot decline what has already gone out', () => {
  expect(leadingTo('declined')).toEqual(['pending']);
});

it.each(['superseded', 'cancelled', 'expired'])(
  'lets a pending or published alert end as %s',
  (end) => {
    expect(leadingTo(end)).toEqual(['pending', 'published']);
  },
);

it('never leaves a final state', () => {
  const final = ALERT_STATES.filter((from) => !ALERT_STATES.some((to) => canMove(from, to)));
  expect(final).toEqual(['rejected', 'recorded', 'declined', 'superseded', 'cancelled', 'expired']);
});
