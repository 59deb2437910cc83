import { FirstSchema1797724800000 } from './1797724800000-first-schema.js';
import { Replicas1797728400000 } from './1797728400000-replicas.js';
import { Reading1797732000000 } from './1797732000000-reading.js';

/** Oldest first. A migration that has been released never changes. */
export const MIGRATIONS = [FirstSchema1797724800000, Replicas1797728400000, Reading1797732000000];
