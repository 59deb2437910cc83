export {
  type AlertFeature,
  type AlertFeatureCollection,
  type AlertProperties,
  toGeoJson,
} from './geojson.js';
export type { Geometry } from './geometry.js';
export { readJson } from './json.js';
export { type Reply, replyTo } from './reply.js';
