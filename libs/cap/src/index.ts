export * from './finding.js';
export { languageOf } from './language.js';
export { parseQuotedList, parseReferences } from './lists.js';
export * from './model.js';
export { parseCircle, parsePolygon } from './shapes.js';
export { formatTime, parseTime } from './time.js';
