import type { Channel } from '@tocsin/contracts';

/** The injection token for the channel that a delivery service serves. */
export const CHANNEL = Symbol('Channel');

export interface Pace {
  /** Batches in hand at once, for urgent and for other traffic each. */
  batches: number;
  /** Sends under way at once. */
  sends: number;
  /** A send that takes longer than this carries on, but gives up its turn to the next. */
  patienceMs?: number;
}

export const PACE: Record<Channel, Pace> = {
  sms: { batches: 4, sends: 100 },
  email: { batches: 4, sends: 20 },
  push: { batches: 4, sends: 100 },
  // Each webhook is somebody else's server, and a slow one says nothing about the rest.
  webhook: { batches: 16, sends: 100, patienceMs: 500 },
};
