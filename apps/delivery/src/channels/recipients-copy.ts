import type { Alert } from '@tocsin/cap';

/** The alert as a recipient may see it: without `addresses`, which names the other recipients. */
export function recipientsCopy(alert: Alert): Alert {
  const copy = { ...alert };
  delete copy.addresses;
  return copy;
}
