export { type UperDecoding, uperToXml } from './decode.js';
export { encodeUper } from './encode.js';
export type { UperVersion } from './modules.js';
export { readUper } from './read.js';
