import Flatbush from 'flatbush';
import { firstShift, overlappingShifts, type Box } from '../geometry/box.js';

/** A fixed spatial index over the rows from `start` up to `end`, aware that longitude wraps. */
export class BoxTree {
  private readonly tree: Flatbush | undefined;

  constructor(
    readonly start: number,
    readonly end: number,
    boxOf: (row: number) => Box,
  ) {
    if (start === end) return;

    this.tree = new Flatbush(end - start);
    for (let row = start; row < end; row++) {
      const { west, south, east, north } = boxOf(row);
      const shift = firstShift(west, -180);
      this.tree.add(west + shift, south, east + shift, north);
    }
    this.tree.finish();
  }

  /** Visits every row whose box overlaps this one. A very wide box may meet a row twice. */
  search(box: Box, visit: (row: number) => void): void {
    const { tree, start } = this;
    if (!tree) return;

    const extent = { west: tree.minX, south: tree.minY, east: tree.maxX, north: tree.maxY };
    for (const shift of overlappingShifts(box, extent)) {
      // Visiting from the filter, and keeping nothing, spares an array of every candidate.
      tree.search(box.west + shift, box.south, box.east + shift, box.north, (item) => {
        visit(start + item);
        return false;
      });
    }
  }
}
