import type { Alert, Info } from '@tocsin/cap';
import type { NoticeKind } from '@tocsin/contracts';

/** What every recipient of one batch is told. */
export interface Notice {
  /** Tocsin's id of the alert. */
  alertId: string;
  kind: NoticeKind;
  alert: Alert;
  /** The `info` blocks that concern these recipients, all in one language. May be empty. */
  blocks: Info[];
  expiresAt: Date;
  /** Extreme, Severe or Immediate, or a Cancel. */
  urgent: boolean;
  /** Where anyone can fetch the CAP document. Null when the alert is not public. */
  capUrl: string | null;
  /** The alert's CAP with its signature, where it has one and the channel carries documents. */
  signedDocument?: Buffer;
}

export interface Recipient {
  /** Names this message to this recipient, and stays the same on a retry. */
  messageId: string;
  address: string;
  /** Signs a webhook. Null for a subscriber who has none. */
  webhookSecret: string | null;
}

/** A `reason` is stored and logged, so it never holds an address or a secret. */
export type Outcome =
  | { result: 'sent' | 'delivered' }
  | { result: 'retry'; reason: string; afterSeconds?: number }
  | { result: 'failed'; reason: string };

/** Makes one attempt, within a time limit. It never rejects: trouble is an outcome. */
export type Send = (recipient: Recipient) => Promise<Outcome>;

/** One way out of Tocsin. It only sends, and says whether a failure is worth retrying. */
export interface Provider {
  /** Renders the notice once, for a whole batch. */
  prepare(notice: Notice): Send;
  close(): Promise<void>;
}
