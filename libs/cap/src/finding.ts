export const LEVELS = ['error', 'warning', 'advice'] as const;
export type Level = (typeof LEVELS)[number];

/** One thing that is wrong with a document, or could be better. */
export interface Finding {
  level: Level;
  /** Stable, for programs: `polygon-not-closed`. */
  code: string;
  /** The element, as XPath counts it: `/alert/info[1]/area[2]/polygon[1]`. */
  path: string;
  /** Counted from 1. */
  line: number;
  /** What is wrong and how to mend it. */
  message: string;
}
