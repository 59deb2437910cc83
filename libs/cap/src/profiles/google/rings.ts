import type { Point } from '../../model.js';
import { parsePolygon } from '../../shapes.js';
import { boxAround, type Box } from '../extent.js';

/** A closed outline in whole millionths of a degree, so that shared borders compare exactly. */
export type Ring = readonly Point[];

interface Edge extends Box {
  from: Point;
  to: Point;
  ring: number;
}

const SCALE = 1e6;

/** Keeps the time linear. A search that runs out of steps finds no fault. */
const STEPS_PER_POINT = 128;

/** The rings of an area, all on one side of the antimeridian. An unreadable polygon is empty. */
export function ringsOf(polygons: readonly string[]): Ring[] {
  let origin: number | undefined;
  return polygons.map((polygon) => {
    const points = parsePolygon(polygon) ?? [];
    let previous = (origin ??= points[0]?.lon) ?? 0;
    const unwrapped = points.map(({ lat, lon }) => {
      const turns = Math.abs(previous - lon) > 180 ? Math.round((previous - lon) / 360) : 0;
      previous = lon + 360 * turns;
      return { lat, lon: previous };
    });
    const isClosed = unwrapped[0]?.lon === unwrapped.at(-1)?.lon;
    return (isClosed ? unwrapped : points).map(({ lat, lon }) => ({
      lat: Math.round(lat * SCALE),
      lon: Math.round(lon * SCALE),
    }));
  });
}

export function crossesItself(ring: Ring): boolean {
  const budget = { steps: ring.length * STEPS_PER_POINT };
  return findPair(edgesOf(ring, 0), budget, cross) !== undefined;
}

/** Whether the outline comes back to one of its points, having wound against the rest of it. */
export function hasHole(ring: Ring): boolean {
  const [origin] = ring;
  if (!origin) return false;
  const sweptTo = new Map<string, number>();
  const loops: number[] = [];
  let swept = 0;
  for (const { from, to } of edgesOf(ring, 0)) {
    sweptTo.set(`${from.lat},${from.lon}`, swept);
    swept += turn(origin, from, to);
    const before = sweptTo.get(`${to.lat},${to.lon}`);
    if (before !== undefined) loops.push(swept - before);
  }
  // Rounding must not make a loop out of a spike.
  const least = Math.abs(swept) * 1e-9;
  return loops.some((loop) => {
    const rest = swept - loop;
    return loop * rest < 0 && Math.min(Math.abs(loop), Math.abs(rest)) > least;
  });
}

/** The indexes of two rings that share ground. A shared border is not an overlap. */
export function findOverlap(rings: readonly Ring[]): [number, number] | undefined {
  const outlines = rings.map((points, ring) => ({
    ...boxAround(points),
    ring,
    edges: edgesOf(points, ring),
  }));
  const edges = outlines.flatMap((outline) => outline.edges);
  const budget = { steps: edges.length * STEPS_PER_POINT };
  const pair =
    findPair(edges, { ...budget }, (one, other) => one.ring !== other.ring && cross(one, other)) ??
    findPair(outlines, budget, (one, other) => {
      const [south, north] = [Math.max(one.south, other.south), Math.min(one.north, other.north)];
      budget.steps -= one.edges.length + other.edges.length;
      // Half a unit keeps the line clear of every point.
      return shareGroundAt(Math.floor((south + north) / 2) + 0.5, one.edges, other.edges);
    });
  return pair && [pair[0].ring, pair[1].ring];
}

/** Sweeps from west to east, trying only pairs whose boxes meet. */
function findPair<Item extends Box>(
  items: Item[],
  budget: { steps: number },
  matches: (one: Item, other: Item) => boolean,
): [Item, Item] | undefined {
  let open: Item[] = [];
  for (const item of items.sort((one, other) => one.west - other.west)) {
    open = open.filter(({ east }) => east > item.west);
    for (const other of open) {
      if (budget.steps-- <= 0) return undefined;
      const boxesMeet = other.south < item.north && item.south < other.north;
      if (boxesMeet && matches(other, item)) return [other, item];
    }
    open.push(item);
  }
  return undefined;
}

function edgesOf(points: Ring, ring: number): Edge[] {
  return points.slice(1).map((to, index) => {
    const from = points[index] ?? to;
    const { south, north, west, east } = boxAround([from, to]);
    return { south, north, west, east, from, to, ring };
  });
}

/** Twice the signed area of a triangle. */
function turn(a: Point, b: Point, c: Point): number {
  return (b.lon - a.lon) * (c.lat - a.lat) - (b.lat - a.lat) * (c.lon - a.lon);
}

function cross(one: Edge, other: Edge): boolean {
  return straddles(one, other) && straddles(other, one);
}

/** An end within one unit of the line only touches it: rounding may have put it on either side. */
function straddles({ from, to }: Edge, other: Edge): boolean {
  const length = Math.hypot(to.lat - from.lat, to.lon - from.lon);
  const [start, end] = [turn(from, to, other.from), turn(from, to, other.to)];
  return start * end < 0 && Math.min(Math.abs(start), Math.abs(end)) > length;
}

/** Whether some stretch of a parallel is inside both outlines. */
function shareGroundAt(lat: number, one: readonly Edge[], other: readonly Edge[]): boolean {
  const crossings = [...one, ...other]
    .filter(({ south, north }) => south < lat && lat < north)
    .map(({ from, to, ring }) => {
      const slope = (to.lon - from.lon) / (to.lat - from.lat);
      return { ring, lon: from.lon + (lat - from.lat) * slope, slack: Math.hypot(1, slope) };
    })
    .sort((a, b) => a.lon - b.lon);
  const inside = new Set<number>();
  return crossings.some(({ ring, lon, slack }, index) => {
    if (!inside.delete(ring)) inside.add(ring);
    return inside.size === 2 && (crossings[index + 1]?.lon ?? lon) - lon > 2 * slack;
  });
}
