export { deliveryModule } from './delivery.module.js';
