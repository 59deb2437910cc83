import type { Area, Point } from '../model.js';
import { parseCircle, parsePolygon } from '../shapes.js';
import { hasShape } from './elements.js';

const KILOMETRES_PER_DEGREE = 111;

export interface Box {
  south: number;
  north: number;
  west: number;
  east: number;
}

export function boxAround(points: readonly Point[]): Box {
  const box = { south: Infinity, north: -Infinity, west: Infinity, east: -Infinity };
  for (const { lat, lon } of points) {
    box.south = Math.min(box.south, lat);
    box.north = Math.max(box.north, lat);
    box.west = Math.min(box.west, lon);
    box.east = Math.max(box.east, lon);
  }
  return box;
}

export function boxesMeet(one: Box, other: Box): boolean {
  return (
    one.south <= other.north &&
    other.south <= one.north &&
    one.west <= other.east &&
    other.west <= one.east
  );
}

/** A box around each shape. Empty when an area has no shape, since it could then lie anywhere. */
export function boxesOf(areas: readonly Area[]): Box[] {
  if (!areas.every(hasShape)) return [];
  return areas
    .flatMap(({ polygon, circle }) => [...polygon.map(parsePolygon), ...circle.map(cornersOf)])
    .filter((points) => points !== undefined)
    .map(boxAround);
}

function cornersOf(text: string): Point[] | undefined {
  const circle = parseCircle(text);
  if (!circle) return undefined;
  const height = circle.radiusKm / KILOMETRES_PER_DEGREE;
  const width = height / Math.cos((circle.lat * Math.PI) / 180);
  return [
    { lat: circle.lat - height, lon: circle.lon - width },
    { lat: circle.lat + height, lon: circle.lon + width },
  ];
}
