import type { Alert } from '@tocsin/cap';

/** Whether anyone at all may see the alert, once it is published. */
export function isPublic({ status, scope }: Pick<Alert, 'status' | 'scope'>): boolean {
  return status === 'Actual' && scope === 'Public';
}
