import type { Area, Info } from '../model.js';
import type { Check } from './rule.js';
import { areasOf, blocksOf } from './walk.js';

/** Every `info` block has the element, and it is not empty. */
export function present(name: keyof Info, remedy: string): Check {
  return function* (alert) {
    for (const [info, path] of blocksOf(alert)) {
      const value = info[name];
      if (Array.isArray(value) ? value.length > 0 : value?.trim()) continue;
      yield {
        path: `${path}/${name}`,
        message: `This block has no <${name}>. ${remedy}`,
      };
    }
  };
}

export function hasShape(area: Area): boolean {
  return area.polygon.length > 0 || area.circle.length > 0;
}

export const shapeBesideGeocodes: Check = function* (alert) {
  for (const [area, path] of areasOf(alert)) {
    if (hasShape(area) || area.geocode.length === 0) continue;
    yield {
      path,
      message:
        'Geocodes alone often cover more people than are at risk. Add a <polygon> or <circle>.',
    };
  }
};
