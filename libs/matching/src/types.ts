import type { Category, Circle, NamedValue, Point, Severity, Status } from '@tocsin/cap';

/** Somewhere a subscriber wants to be warned about. A polygon may be open or closed. */
export type Place =
  { point: Point } | { circle: Circle } | { polygon: Point[] } | { geocode: NamedValue };

/** What one subscriber has asked for. */
export interface Subscription {
  /** A small positive integer from a sequence. The index takes room up to the highest one. */
  number: number;
  /** None means everywhere. */
  places: Place[];
  /** None means every event. */
  eventCodes: NamedValue[];
  /** None means every category. */
  categories: Category[];
  minSeverity?: Severity;
  groups: string[];
  /** Opts in to Exercise and Test. Actual alerts arrive whatever it lists. */
  receives: Status[];
  language?: string;
}

export interface MatchOptions {
  /** An info block that has expired by this time matches nobody. */
  now: Date;
  defaultLanguage: string;
  /**
   * Who a Restricted or Private alert is for. Such an alert with none named matches nobody.
   * Ignored for Public.
   */
  named?: { groups: string[]; subscribers: number[] };
}

/** Subscribers who get the same message. */
export interface Match {
  /** Indexes into `alert.info`, ascending and all in one language. */
  blocks: number[];
  /** Subscription numbers, ascending. */
  subscribers: Int32Array;
}
