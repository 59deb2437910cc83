export { PortalModule } from './portal.module.js';
export { Sources } from './sources/sources.js';
export { Subscribers } from './subscribers/subscribers.js';
export { Users } from './users/users.js';
