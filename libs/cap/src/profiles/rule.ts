import type { Level } from '../finding.js';
import type { Alert } from '../model.js';

export interface ProfileOptions {
  /** The line of a path, as a `Reading` gives it. Without it every finding is on line 1. */
  lineOf?: (path: string) => number;
  /** Lists that operators have loaded, by `valueName`. Each decides its own version of a list. */
  codeLists?: Record<string, readonly string[]>;
  /** The known earlier messages of the alert's chain. Without them, rules on chains are skipped. */
  earlier?: readonly { alert: Alert; expiresAt: Date }[];
}

/** One place where an alert breaks a rule. */
export interface Breach {
  path: string;
  message: string;
}

export type Check = (alert: Alert, options: ProfileOptions) => Iterable<Breach>;

/** One demand of a profile: the clause that makes it, and the finding that a breach becomes. */
export type ProfileRule = readonly [clause: string, code: string, level: Level, check: Check];
