export * from './alerts.js';
export * from './ledger.js';
export * from './operations.js';
export * from './sources.js';
export * from './staff.js';
export * from './subscribers.js';
