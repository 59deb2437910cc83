import type { Point } from '@tocsin/cap';
import { FULL_TURN, shiftPoint } from './box.js';
import { edgesOf } from './edge.js';

/**
 * Lays a ring out on a flat map that repeats east and west, so that nothing jumps at the
 * antimeridian. The ring may be open or closed; the result is closed.
 */
export function flatten(ring: readonly Point[]): Point[] {
  const corners = withoutRepeats(ring);
  const path: Point[] = [];
  let shift = 0;
  corners.forEach((corner, index) => {
    path.push(shiftPoint(corner, shift));
    shift += shiftAfter(corners, index);
  });
  path.push(shiftPoint(corners[0]!, shift));

  const goesRoundAPole = shift !== 0;
  return goesRoundAPole ? closeOverPole(path, shift) : path;
}

function withoutRepeats(ring: readonly Point[]): Point[] {
  const corners = ring.filter(({ lat, lon }, index) => {
    const next = ring[(index + 1) % ring.length]!;
    return lat !== next.lat || lon !== next.lon;
  });
  return corners.length > 0 ? corners : ring.slice(0, 1);
}

/** The correction that makes the edge from this corner go the short way round the Earth. */
function shiftAfter(corners: readonly Point[], index: number): number {
  const corner = (offset: number): Point => corners.at((index + offset) % corners.length)!;
  const step = corner(1).lon - corner(0).lon;
  if (Math.abs(step) <= FULL_TURN / 2) return 0;
  if (spansTheMap(corner(-1), corner(0), corner(1), corner(2))) return 0;
  return -Math.sign(step) * Math.round(Math.abs(step) / FULL_TURN) * FULL_TURN;
}

/**
 * An edge from -180 to 180 is either a step over the antimeridian or a line across the whole map.
 * It is the line when the ring comes up one side of the map and goes back down the other.
 */
function spansTheMap(before: Point, from: Point, to: Point, after: Point): boolean {
  return (
    Math.abs(to.lon - from.lon) === FULL_TURN &&
    before.lon === from.lon &&
    after.lon === to.lon &&
    (from.lat - before.lat) * (after.lat - to.lat) < 0
  );
}

/** Turns a path that goes round the Earth into the outline of the cap on its nearer pole. */
function closeOverPole(path: readonly Point[], shift: number): Point[] {
  const meanLatitude = edgesOf(path).reduce(
    (sum, { from, to }) => sum + ((from.lat + to.lat) / 2) * ((to.lon - from.lon) / shift),
    0,
  );
  const pole = meanLatitude < 0 ? -90 : 90;

  // Cutting the cap open at the corner nearest the pole keeps the cut from crossing the ring.
  const gap = (index: number): number => Math.abs(pole - path[index]!.lat);
  const cut = path.reduce((best, _, index) => (gap(index) < gap(best) ? index : best), 0);
  const start = path[cut]!;
  return [
    ...path.slice(cut),
    ...path.slice(1, cut + 1).map((corner) => shiftPoint(corner, shift)),
    { lat: pole, lon: start.lon + shift },
    { lat: pole, lon: start.lon },
    start,
  ];
}
