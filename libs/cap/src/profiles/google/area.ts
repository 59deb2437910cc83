import { parseCircle } from '../../shapes.js';
import { hasShape } from '../elements.js';
import { boxesOf } from '../extent.js';
import type { Check } from '../rule.js';
import { areasOf, blocksOf, located } from '../walk.js';
import { crossesItself, findOverlap, hasHole, ringsOf, type Ring } from './rings.js';

const UTC = /[-+]00:00$/;
const ZONE_WIDTH_DEGREES = 15;

/** No place further from Greenwich than the Azores keeps UTC as its local time. */
const UTC_REACH_DEGREES = 35;

/** About ten kilometres. A smaller gap may be a river, or a boundary drawn roughly. */
const GAP_DEGREES = 0.1;

export const hasShapeOrGeocode: Check = function* (alert) {
  for (const [area, path] of areasOf(alert)) {
    if (hasShape(area) || area.geocode.length > 0) continue;
    yield {
      path,
      message:
        'Google cannot place this area from its name. Add a <polygon>, <circle> or <geocode>.',
    };
  }
};

export const circlesHaveRadius: Check = function* (alert) {
  for (const [area, areaPath] of areasOf(alert)) {
    for (const [circle, path] of located(area.circle, `${areaPath}/circle`)) {
      if (parseCircle(circle)?.radiusKm !== 0) continue;
      yield { path, message: 'A circle of radius 0 holds nobody. Widen it to the people at risk.' };
    }
  }
};

function noPolygon(isFaulty: (ring: Ring) => boolean, message: string): Check {
  return function* (alert) {
    for (const [area, areaPath] of areasOf(alert)) {
      for (const [ring, path] of located(ringsOf(area.polygon), `${areaPath}/polygon`)) {
        if (isFaulty(ring)) yield { path, message };
      }
    }
  };
}

export const noCrossings = noPolygon(
  crossesItself,
  'The outline crosses itself. List its points in order around the edge.',
);

export const noHoles = noPolygon(
  hasHole,
  'The outline loops back to cut a hole or a twist. Split it into plain polygons.',
);

export const noOverlaps: Check = function* (alert) {
  for (const [area, path] of areasOf(alert)) {
    const pair = area.polygon.length > 1 && findOverlap(ringsOf(area.polygon));
    if (!pair) continue;
    yield {
      path: `${path}/polygon[${Math.max(...pair) + 1}]`,
      message: `This polygon overlaps polygon ${Math.min(...pair) + 1} of the same area. Merge the two, or trim one.`,
    };
  }
};

export const contiguous: Check = function* (alert) {
  for (const [info, path] of blocksOf(alert)) {
    const boxes = boxesOf(info.area);
    const meetAtAntimeridian =
      boxes.some(({ east }) => east >= 180 - GAP_DEGREES) &&
      boxes.some(({ west }) => west <= GAP_DEGREES - 180);
    const isSplit =
      hasGap(boxes.map(({ south, north }) => [south, north])) ||
      (!meetAtAntimeridian && hasGap(boxes.map(({ west, east }) => [west, east])));
    if (!isSplit) continue;
    yield {
      path: `${path}/area[1]`,
      message: 'The shapes of this block lie apart. Google asks for one alert for each place.',
    };
  }
};

function hasGap(ranges: [number, number][]): boolean {
  let reach: number | undefined;
  for (const [from, to] of ranges.sort(([one], [other]) => one - other)) {
    if (from - (reach ?? from) > GAP_DEGREES) return true;
    reach = Math.max(reach ?? to, to);
  }
  return false;
}

/** Without a map of time zones, only a narrow area far from Greenwich can be judged. */
export const timesAreLocal: Check = function* (alert) {
  const times = [['/alert/sent', alert.sent]];
  for (const [info, path] of blocksOf(alert)) {
    for (const name of ['effective', 'onset', 'expires'] as const) {
      times.push([`${path}/${name}`, info[name] ?? '']);
    }
  }
  const [path] = times.find(([, time = '']) => UTC.test(time)) ?? [];
  if (!path) return;
  const boxes = boxesOf(alert.info.flatMap(({ area }) => area));
  if (boxes.length === 0) return;
  const west = boxes.reduce((least, box) => Math.min(least, box.west), Infinity);
  const east = boxes.reduce((most, box) => Math.max(most, box.east), -Infinity);
  const isFarFromGreenwich = west > UTC_REACH_DEGREES || east < -UTC_REACH_DEGREES;
  if (!isFarFromGreenwich || east - west > ZONE_WIDTH_DEGREES) return;
  yield {
    path,
    message:
      'This time is in UTC. If the area lies in one time zone, give every time in that zone.',
  };
};
