export { createGateway, type Upstreams } from './gateway.js';
