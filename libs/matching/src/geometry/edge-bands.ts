import { TOLERANCE_DEGREES, type Box } from './box.js';
import { isNearBox, type Edge } from './edge.js';

const BANDS_PER_EDGE = 4;

/** A ring's edges sorted into bands of latitude, so that a test looks at a few of thousands. */
export class EdgeBands {
  private readonly bands: Edge[][];
  private readonly south: number;
  private readonly bandsPerDegree: number;

  constructor(edges: readonly Edge[], { south, north }: Box) {
    // Bands are sized from the average edge, which keeps memory linear even for a tall zigzag.
    const height = north - south;
    const travel = edges.reduce((sum, { from, to }) => sum + Math.abs(to.lat - from.lat), height);
    const count = Math.ceil((BANDS_PER_EDGE * edges.length * height) / travel);

    this.south = south;
    this.bandsPerDegree = count / height;
    this.bands = Array.from({ length: count }, () => []);

    for (const edge of edges) {
      const first = this.bandOf(Math.min(edge.from.lat, edge.to.lat) - TOLERANCE_DEGREES);
      const last = this.bandOf(Math.max(edge.from.lat, edge.to.lat) + TOLERANCE_DEGREES);
      for (let band = first; band <= last; band++) this.bands[band]!.push(edge);
    }
  }

  /** Every edge that reaches this latitude, and a few that nearly do. */
  at(lat: number): readonly Edge[] {
    return this.bands[this.bandOf(lat)]!;
  }

  /** Whether any edge whose bounds overlap the box passes the test. */
  someNear(box: Box, test: (edge: Edge) => boolean): boolean {
    const first = this.bandOf(box.south);
    const last = this.bandOf(box.north);
    for (let band = first; band <= last; band++) {
      for (const edge of this.bands[band]!) {
        if (!isNearBox(edge, box)) continue;
        const start = this.bandOf(Math.min(edge.from.lat, edge.to.lat));
        const isFirstSighting = band === Math.max(first, start);
        if (isFirstSighting && test(edge)) return true;
      }
    }
    return false;
  }

  private bandOf(lat: number): number {
    const band = Math.floor((lat - this.south) * this.bandsPerDegree);
    return Math.max(0, Math.min(this.bands.length - 1, band));
  }
}
