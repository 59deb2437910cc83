import type { AlertState } from '@tocsin/contracts';

const TRANSITIONS: Record<AlertState, readonly AlertState[]> = {
  draft: ['received'],
  received: ['rejected', 'pending', 'recorded'],
  pending: ['published', 'declined', 'superseded', 'cancelled', 'expired'],
  published: ['superseded', 'cancelled', 'expired'],
  rejected: [],
  recorded: [],
  declined: [],
  superseded: [],
  cancelled: [],
  expired: [],
};

export function canMove(from: AlertState, to: AlertState): boolean {
  return TRANSITIONS[from].includes(to);
}
