import { z } from 'zod';
import { PERMISSIONS, ROLES } from '../permissions.js';
import { idSchema, labelSchema, timeSchema } from './common.js';

/** Staff of a small office may have an address with no dot, such as `admin@localhost`. */
export const staffEmailSchema = z
  .string()
  .trim()
  .toLowerCase()
  .max(254)
  .regex(/^[^\s@]+@[^\s@]+$/, 'must be an email address');

export const passwordSchema = z.string().min(8, 'must have at least 8 characters').max(1024);

const roles = z.array(z.enum(ROLES)).max(ROLES.length);

export const newUserSchema = z.strictObject({
  email: staffEmailSchema,
  name: labelSchema,
  password: passwordSchema,
  roles,
});
export type NewUser = z.infer<typeof newUserSchema>;

export const userChangesSchema = z
  .strictObject({ name: labelSchema, password: passwordSchema, roles, disabled: z.boolean() })
  .partial();
export type UserChanges = z.infer<typeof userChangesSchema>;

export const userSchema = z.object({
  id: idSchema,
  email: z.string(),
  name: z.string(),
  roles,
  permissions: z.array(z.enum(PERMISSIONS)),
  disabled: z.boolean(),
  createdAt: timeSchema,
});
export type UserView = z.infer<typeof userSchema>;

export const signInSchema = z.strictObject({
  email: z.string().trim().toLowerCase().max(254),
  password: z.string().max(1024),
});
export type SignIn = z.infer<typeof signInSchema>;

export const sessionSchema = z.object({ token: z.string(), expiresAt: timeSchema });
export type SessionView = z.infer<typeof sessionSchema>;
