import { MAX_MENDED_POLYGON_LENGTH } from '../limits.js';
import type { Point } from '../model.js';
import { type Report, tag } from '../report.js';
import { bringIntoRange, readCircle, readPolygon, type ShapeRepair } from '../shapes.js';
import { DECIMAL } from '../value-types.js';
import type { XmlElement } from '../xml/element.js';
import { isClosed, looseCircle, loosePoints } from './coordinates.js';
import type { Repair, RepairContext } from './repair.js';
import { untangle } from './untangle.js';

const MESSAGES: Record<ShapeRepair, string> = {
  'coordinates-swapped':
    'Every latitude is beyond 90 degrees, so the shape was read as longitude,latitude. Write the latitude first.',
  'longitude-wrapped':
    'A longitude lies past 180 degrees and was read as crossing the antimeridian. Write 180.5 as -179.5, and -180.5 as 179.5.',
};

/** Hardly anyone lives nearer a pole than this, so such a "latitude" is likelier a longitude. */
const POLAR_LATITUDE = 80;

export const repairPolygon: Repair = (element, context) => {
  const reading = readPolygon(element.text);
  const sound = reading.shape && reading.repairs.length === 0 ? reading.shape : undefined;
  if (sound) context.shapes.unswapped ??= element;
  const ring =
    sound ??
    mendRing(
      element,
      reading.shape === undefined && reading.fault === 'coordinates-invalid',
      context,
    );
  if (!ring) return undefined;

  const untangled = untangle(ring);
  if (untangled) {
    const message =
      'The outline crosses itself, and was read as covering all that it encloses. List the corners in order around the area.';
    context.report.add('polygon-self-crossing', element, message);
  }
  const result = untangled ?? ring;
  return result === sound ? element.text : result.map(formatPoint).join(' ');
};

function mendRing(
  element: XmlElement,
  hasOddSeparators: boolean,
  context: RepairContext,
): Point[] | undefined {
  const { report } = context;
  if (element.text.length > MAX_MENDED_POLYGON_LENGTH)
    return dropShape(element, 'is faulty and too long to mend', report);
  const paired = loosePoints(element.text);
  // Brackets come from formats that may hold several rings, or put the longitude first.
  const points = paired ?? loosePoints(element.text.replace(/[()[\]]/g, ''));
  if (!points) return dropShape(element, 'is not a list of latitude,longitude pairs', report);
  const isOpen = !isClosed(points);
  const [first] = points;
  if (first && isOpen) points.push({ ...first });
  if (points.length < 4) return dropShape(element, 'has fewer than three corners', report);
  if (!placeOnEarth(points, element, context)) return undefined;

  if (!paired) {
    const message =
      'The polygon has brackets, and was read as one outline without them. Check it on a map, and give each ring its own <polygon>.';
    report.add('value-guessed', element, message);
  } else if (hasOddSeparators) {
    reportSeparators(element, report);
  }
  if (isOpen) {
    const message =
      'The polygon does not end where it starts, and was closed. Repeat its first point at the end.';
    report.add('polygon-closed', element, message);
  }
  return points;
}

export const repairCircle: Repair = (element, context) => {
  const reading = readCircle(element.text);
  if (reading.shape && reading.repairs.length === 0) {
    context.shapes.unswapped ??= element;
    return element.text;
  }
  const circle = looseCircle(element.text);
  if (!circle)
    return dropShape(
      element,
      'is not latitude,longitude and a radius in kilometres',
      context.report,
    );
  if (!placeOnEarth([circle.centre], element, context)) return undefined;
  if (!reading.shape) reportSeparators(element, context.report);
  return `${formatPoint(circle.centre)} ${DECIMAL.write(circle.radiusKm)}`;
};

/** Mends the points in place. False, with the shape dropped, if they have no plain meaning. */
function placeOnEarth(
  points: Point[],
  element: XmlElement,
  { report, shapes }: RepairContext,
): boolean {
  const isGuessed = straddlesNinety(points);
  if (isGuessed) {
    for (const point of points) [point.lat, point.lon] = [point.lon, point.lat];
  }
  const reading = bringIntoRange(points);
  if (!reading.shape) {
    dropShape(element, 'has a point that is not on the Earth', report);
    return false;
  }
  if (isGuessed) {
    const message =
      'Some latitudes are beyond 90 degrees and the rest near it, so the shape was read as longitude,latitude. Check it on a map.';
    report.add('value-guessed', element, message);
  }
  for (const repair of reading.repairs) report.add(repair, element, MESSAGES[repair]);
  shapes[isGuessed || reading.repairs.includes('coordinates-swapped') ? 'swapped' : 'unswapped'] ??=
    element;
  return true;
}

/** As a shape over Bangladesh or Guatemala does when its longitudes come first. */
function straddlesNinety(points: readonly Point[]): boolean {
  return (
    points.every(({ lat, lon }) => Math.abs(lat) > POLAR_LATITUDE && Math.abs(lon) <= 90) &&
    points.some(({ lat }) => Math.abs(lat) > 90) &&
    points.some(({ lat }) => Math.abs(lat) <= 90)
  );
}

/** A sender who swaps one shape probably swaps them all, but not every swap can be seen. */
export function reportMixedOrder({ report, shapes }: RepairContext): void {
  if (!shapes.swapped || !shapes.unswapped) return;
  const message = `This shape was read latitude first, though the one on line ${shapes.swapped.line} has its longitudes first. Check it on a map.`;
  report.add('value-guessed', shapes.unswapped, message);
}

export function dropShape(element: XmlElement, fault: string, report: Report): undefined {
  const message = `${tag(element)} ${fault}, and was left out. People inside it will not be told until it is corrected.`;
  report.add('shape-dropped', element, message);
}

function reportSeparators(element: XmlElement, report: Report): void {
  const message = `${tag(element)} has odd separators. Put a comma alone between latitude and longitude, and a space after each pair.`;
  report.add('value-corrected', element, message);
}

/** Fifteen digits hide the noise that arithmetic leaves in the last place. */
function formatPoint({ lat, lon }: Point): string {
  return [lat, lon].map((degrees) => DECIMAL.write(Number(degrees.toPrecision(15)))).join(',');
}
