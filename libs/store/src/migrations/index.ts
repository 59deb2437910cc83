import { FirstSchema1797724800000 } from './1797724800000-first-schema.js';

/** Oldest first. A migration that has been released never changes. */
export const MIGRATIONS = [FirstSchema1797724800000];
