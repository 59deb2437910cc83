export { hasUsableArea } from './footprint.js';
export { isUsablePlace } from './place.js';
export { SubscriberIndex } from './subscriber-index.js';
export type { Match, MatchOptions, Place, Subscription } from './types.js';
