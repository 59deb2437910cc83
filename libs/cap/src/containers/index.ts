export type { Container, ContainerKind, ContainerOptions, Entry } from './container.js';
export { openContainer } from './open.js';
