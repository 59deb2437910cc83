export * from './bus-server.js';
export * from './bus.js';
export * from './bus.module.js';
export * from './consumes.js';
export * from './dead-letters.js';
export * from './dispatch.js';
export * from './open-bus.js';
export * from './requeue.js';
