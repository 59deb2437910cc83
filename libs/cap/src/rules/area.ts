import { quote, tag } from '../report.js';
import { readCircle, readPolygon, type ShapeFault, type ShapeRepair } from '../shapes.js';
import { DECIMAL } from '../value-types.js';
import { childLocation, childNamed, childValue, valueOf } from '../xml/element.js';
import type { Rule } from './rule.js';

const FAULTS: Record<ShapeFault, (culprit: string) => string> = {
  'coordinates-invalid': (pair) =>
    `${pair} is not a coordinate pair. Write latitude,longitude in decimal degrees, with no space at the comma and a space between pairs.`,
  'coordinates-out-of-range': (pair) =>
    `${pair} is not on the Earth. Write the latitude (-90 to 90) first, then the longitude (-180 to 180).`,
  'polygon-too-few-points': () =>
    'The polygon has fewer than four points. Give at least three corners, then the first again.',
  'polygon-not-closed': (first) =>
    `The polygon does not end where it starts. Repeat its first point, ${first}, at the end.`,
  'circle-invalid': (text) =>
    `${text} is not a circle. Write latitude,longitude, a space and the radius in kilometres, like 4.17,73.51 25.`,
};

const OUT_OF_RANGE: Record<ShapeRepair, string> = {
  'coordinates-swapped':
    'Every latitude is beyond 90 degrees, so the shape seems to be longitude,latitude. Write the latitude first.',
  'longitude-wrapped':
    'A longitude lies past 180 degrees. Write 180.5 as -179.5, and -180.5 as 179.5.',
};

export const AREA_RULES: readonly Rule[] = [
  {
    name: 'A shape is well formed and lies on the Earth',
    on: ['polygon', 'circle'],
    check(element, report) {
      const value = valueOf(element);
      if (value === '') {
        const message = `${tag(element)} is empty and covers nobody. Fill it in or remove it.`;
        report.add('shape-empty', element, message);
        return;
      }
      const reading = element.name === 'polygon' ? readPolygon(value) : readCircle(value);
      if (reading.shape) {
        for (const repair of reading.repairs)
          report.add('coordinates-out-of-range', element, OUT_OF_RANGE[repair]);
      } else {
        report.add(reading.fault, element, FAULTS[reading.fault](quote(reading.culprit)));
      }
    },
  },
  {
    name: 'Geocodes come with a shape',
    on: ['area'],
    check(area, report) {
      const geocode = childNamed(area, 'geocode');
      if (!geocode || childNamed(area, 'polygon') || childNamed(area, 'circle')) return;
      report.add(
        'geocode-without-shape',
        geocode,
        'The area is given only by codes, which a recipient may not know. Add a <polygon> or <circle> if you can.',
      );
    },
  },
  {
    name: 'A ceiling stands above an altitude',
    on: ['area'],
    check(area, report) {
      const ceiling = DECIMAL.read(childValue(area, 'ceiling'));
      if (ceiling === undefined) return;
      const altitude = DECIMAL.read(childValue(area, 'altitude'));
      if (!childNamed(area, 'altitude')) {
        report.add(
          'ceiling-without-altitude',
          childLocation(area, 'ceiling'),
          '<ceiling> needs a lower limit. Add <altitude> before it, or remove it.',
        );
      } else if (altitude !== undefined && ceiling < altitude) {
        report.add(
          'ceiling-below-altitude',
          childLocation(area, 'ceiling'),
          '<ceiling> is lower than <altitude>. Give the lower limit as <altitude>.',
        );
      }
    },
  },
];
