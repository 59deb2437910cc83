import { log } from '../../libs/platform/src/log.js';

log.level = 'silent';
