import type { Disc } from './disc.js';
import { Ring } from './ring.js';

export type Shape = Disc | Ring;

/** Whether two shapes have any point in common. */
export function touches(first: Shape, second: Shape): boolean {
  if (first instanceof Ring) {
    return second instanceof Ring ? first.touchesRing(second) : first.touchesDisc(second);
  }
  return second.touchesDisc(first);
}
