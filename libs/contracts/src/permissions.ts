export const PERMISSIONS = [
  'alerts.read',
  'alerts.write',
  'alerts.approve',
  'subscribers.read',
  'subscribers.write',
  'weather.write',
  'sources.manage',
  'users.manage',
  'audit.read',
  'operations.manage',
] as const;
export type Permission = (typeof PERMISSIONS)[number];

export const ROLES = ['admin', 'author', 'approver', 'contacts', 'weather', 'viewer'] as const;
export type Role = (typeof ROLES)[number];

const PERMISSIONS_BY_ROLE: Record<Role, readonly Permission[]> = {
  admin: PERMISSIONS,
  author: ['alerts.read', 'alerts.write'],
  approver: ['alerts.read', 'alerts.approve'],
  contacts: ['alerts.read', 'subscribers.read', 'subscribers.write'],
  weather: ['alerts.read', 'weather.write'],
  viewer: ['alerts.read'],
};

export function permissionsOf(roles: readonly Role[]): Permission[] {
  return [...new Set(roles.flatMap((role) => PERMISSIONS_BY_ROLE[role]))];
}
