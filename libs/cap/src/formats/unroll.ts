import type { Point } from '../model.js';

export type Position = [longitude: number, latitude: number];

export const TURN = 360;

/**
 * A closed ring whose longitudes run on past ±180, so that each edge goes the short way round, as
 * it does in routing. A ring that circles the Earth is closed over `pole`, or else the nearer one.
 */
export function unroll(ring: readonly Point[], pole?: number): Position[] {
  const distinct = ring.slice(0, -1).filter((point, index) => !isSame(point, ring[index + 1]));
  // GeoJSON needs four positions, even of a ring that encloses nothing.
  const corners = distinct.length < 3 ? ring.slice(0, -1) : distinct;
  const corner = (index: number): Point => corners.at(index % corners.length)!;

  const path: Position[] = [[corner(0).lon, corner(0).lat]];
  let shift = 0;
  for (let index = 1; index <= corners.length; index++) {
    const [from, to] = [corner(index - 1), corner(index)];
    const step = to.lon - from.lon;
    if (Math.abs(step) > TURN / 2 && !crossesMap(corner(index - 2), from, to, corner(index + 1))) {
      shift -= Math.sign(step) * TURN;
    }
    path.push([to.lon + shift, to.lat]);
  }
  return shift === 0 ? path : closeOver(pole ?? nearerPole(path, shift), path, shift);
}

/** Positive for an anticlockwise ring. For an open path, minus the area down to the equator. */
export function signedArea(path: readonly Position[]): number {
  return path.reduce((sum, [lon, lat], index) => {
    const [nextLon, nextLat] = path[index + 1] ?? [lon, lat];
    return sum + ((lon - nextLon) * (lat + nextLat)) / 2;
  }, 0);
}

function isSame(one: Point, other: Point | undefined): boolean {
  return one.lat === other?.lat && one.lon === other.lon;
}

/** Whether an edge from -180 to 180 is the top or bottom of a box as wide as the world. */
function crossesMap(before: Point, from: Point, to: Point, after: Point): boolean {
  const hasSides = before.lon === from.lon && after.lon === to.lon;
  const turnsBack = (before.lat - from.lat) * (after.lat - to.lat) > 0;
  return Math.abs(to.lon - from.lon) === TURN && hasSides && turnsBack;
}

function nearerPole(path: readonly Position[], shift: number): number {
  return signedArea(path) * shift > 0 ? -90 : 90;
}

/** The seam runs from the corner nearest the pole, where it cannot cross the path. */
function closeOver(pole: number, path: readonly Position[], shift: number): Position[] {
  const start = path.reduce((best, each) => (each[1] * pole > best[1] * pole ? each : best));
  const seam = path.indexOf(start);
  const nextLap = path.slice(1, seam + 1).map(([lon, lat]): Position => [lon + shift, lat]);
  return [...path.slice(seam), ...nextLap, [start[0] + shift, pole], [start[0], pole], start];
}
