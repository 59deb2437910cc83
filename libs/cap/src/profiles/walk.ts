import type { Alert, Area, Info } from '../model.js';

/** A part of an alert, and the path that findings give it. */
export type Located<Part> = readonly [part: Part, path: string];

export function* located<Part>(parts: readonly Part[], path: string): Generator<Located<Part>> {
  for (const [index, part] of parts.entries()) yield [part, `${path}[${index + 1}]`];
}

export function blocksOf(alert: Alert): Generator<Located<Info>> {
  return located(alert.info, '/alert/info');
}

export function* areasOf(alert: Alert): Generator<Located<Area>> {
  for (const [info, path] of blocksOf(alert)) yield* located(info.area, `${path}/area`);
}
