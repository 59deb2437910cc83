import { parseCircle, parsePolygon, type Alert, type Area } from '@tocsin/cap';
import { fold, isUsableCode, toGeocode, type Geocode } from './codes.js';
import { Disc } from './geometry/disc.js';
import { Ring } from './geometry/ring.js';
import type { Shape } from './geometry/shape.js';
import { isUsablePlace } from './place.js';

/** The ground that an info block covers: the union of its areas. */
export interface Footprint {
  shapes: Shape[];
  geocodes: Geocode[];
  /** Geocodes that only count for subscribers whose position is unknown (CAP-CP rule 18). */
  fallbackGeocodes: Geocode[];
}

/** Whether the alert has any shape or geocode. Without one it reaches only those with no places. */
export function hasUsableArea(alert: Alert): boolean {
  return alert.info.some((info) =>
    info.area.some((area) => area.geocode.some(isUsableCode) || readShapes(area).some(isShape)),
  );
}

export function footprintOf(areas: readonly Area[], alert: Alert): Footprint {
  const isCanadian = alert.code.some((code) => /^profile:cap-cp(:|$)/.test(fold(code)));
  const parts = areas.map((area) => {
    const shapes = readShapes(area);
    return {
      shapes: shapes.filter(isShape),
      geocodes: area.geocode.filter(isUsableCode).map(toGeocode),
      // With one shape unreadable, the rest are less than the whole area and must not override.
      shapesOverride: isCanadian && shapes.length > 0 && shapes.every(isShape),
    };
  });
  return {
    shapes: parts.flatMap((part) => part.shapes),
    geocodes: parts.flatMap((part) => (part.shapesOverride ? [] : part.geocodes)),
    fallbackGeocodes: parts.flatMap((part) => (part.shapesOverride ? part.geocodes : [])),
  };
}

/** Equal for areas that differ only in their descriptions, as translations do. */
export function footprintKey(areas: readonly Area[]): string {
  return JSON.stringify(areas.map(({ polygon, circle, geocode }) => [polygon, circle, geocode]));
}

/** One entry for each shape that the sender wrote, undefined where it is unreadable. */
function readShapes(area: Area): (Shape | undefined)[] {
  const isWritten = (text: string): boolean => text.trim() !== '';
  return [
    ...area.polygon.filter(isWritten).map(readRing),
    ...area.circle.filter(isWritten).map(readDisc),
  ];
}

function readRing(text: string): Ring | undefined {
  const polygon = parsePolygon(text);
  return polygon && isUsablePlace({ polygon }) ? new Ring(polygon) : undefined;
}

function readDisc(text: string): Disc | undefined {
  const circle = parseCircle(text);
  return circle && isUsablePlace({ circle }) ? new Disc(circle) : undefined;
}

function isShape(shape: Shape | undefined): shape is Shape {
  return shape !== undefined;
}
