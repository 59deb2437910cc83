export { checkProfiles, PROFILES, profilesClaimedBy, type ProfileName } from './check.js';
export { parseCodeList } from './code-list.js';
export type { ProfileOptions } from './rule.js';
