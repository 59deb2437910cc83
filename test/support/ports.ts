export { freePort } from '../../apps/cli/src/runtime/ports.js';
