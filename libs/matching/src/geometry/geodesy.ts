import type { Circle, Point } from '@tocsin/cap';
import geographiclib from 'geographiclib-geodesic';
import type { Box } from './box.js';
import type { Edge } from './edge.js';

const { Geodesic } = geographiclib;

const RADIANS_PER_DEGREE = Math.PI / 180;

// WGS 84 curves with a radius between these two everywhere, so a true distance always lies between
// the distances on spheres of these sizes.
const SMALLEST_RADIUS_KM = 6335;
const LARGEST_RADIUS_KM = 6400;

export function distanceKm(from: Point, to: Point): number {
  return Geodesic.WGS84.Inverse(from.lat, from.lon, to.lat, to.lon, Geodesic.DISTANCE).s12! / 1000;
}

/** Exact on WGS 84, though only points within about 1% of the limit pay for the exact distance. */
export function isWithin(from: Point, to: Point, limitKm: number): boolean {
  const angle = centralAngle(from, to);
  if (angle * LARGEST_RADIUS_KM <= limitKm) return true;
  if (angle * SMALLEST_RADIUS_KM > limitKm) return false;
  return distanceKm(from, to) <= limitKm;
}

/** Never less than the true length of the edge. */
export function lengthBoundKm({ from, to }: Edge): number {
  const crossesEquator = from.lat * to.lat < 0;
  const widestLatitude = crossesEquator ? 0 : Math.min(Math.abs(from.lat), Math.abs(to.lat));
  const east = (to.lon - from.lon) * Math.cos(widestLatitude * RADIANS_PER_DEGREE);
  return Math.hypot(east, to.lat - from.lat) * RADIANS_PER_DEGREE * LARGEST_RADIUS_KM;
}

/** Never smaller than the circle. One that reaches a pole spans every longitude. */
export function boxAroundCircle({ lat, lon, radiusKm }: Circle): Box {
  const angle = radiusKm / SMALLEST_RADIUS_KM;
  const south = lat - angle / RADIANS_PER_DEGREE;
  const north = lat + angle / RADIANS_PER_DEGREE;
  if (south <= -90 || north >= 90) return { west: -180, south, east: 180, north };

  const sine = Math.min(1, Math.sin(angle) / Math.cos(lat * RADIANS_PER_DEGREE));
  const halfWidth = Math.asin(sine) / RADIANS_PER_DEGREE;
  return { west: lon - halfWidth, south, east: lon + halfWidth, north };
}

function centralAngle(from: Point, to: Point): number {
  const haversine =
    Math.sin(((to.lat - from.lat) * RADIANS_PER_DEGREE) / 2) ** 2 +
    Math.sin(((to.lon - from.lon) * RADIANS_PER_DEGREE) / 2) ** 2 *
      Math.cos(from.lat * RADIANS_PER_DEGREE) *
      Math.cos(to.lat * RADIANS_PER_DEGREE);
  return 2 * Math.asin(Math.min(1, Math.sqrt(haversine)));
}
