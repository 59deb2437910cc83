export const ALERT_STATES = [
  'draft',
  'received',
  'rejected',
  'recorded',
  'pending',
  'published',
  'declined',
  'superseded',
  'cancelled',
  'expired',
] as const;
export type AlertState = (typeof ALERT_STATES)[number];

/** The ledger stores a recipient's state as its position here, so only ever append. */
export const DELIVERY_STATES = ['pending', 'sent', 'delivered', 'failed', 'stopped'] as const;
export type DeliveryState = (typeof DELIVERY_STATES)[number];

export const SIGNATURE_STATUSES = [
  'absent',
  'trusted',
  'untrusted',
  'invalid',
  'unverifiable',
] as const;
export type SignatureStatus = (typeof SIGNATURE_STATUSES)[number];
