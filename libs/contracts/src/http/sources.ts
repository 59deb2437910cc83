import { z } from 'zod';
import { groupsSchema, idSchema, labelSchema, timeSchema } from './common.js';

const sender = z
  .string()
  .trim()
  .max(500)
  .regex(/^[^,<&]+$/, 'must be a CAP sender, or * for any');

const fields = {
  name: labelSchema,
  senders: z.array(sender).min(1).max(1000).describe('The CAP senders it may use; `*` is any'),
  approval: z.enum(['manual', 'automatic']).describe('`automatic` is standing approval'),
  lenient: z.boolean(),
  groups: groupsSchema.describe('Who its Restricted alerts are for'),
  defaultLifetimeHours: z.int().min(1).max(8760).describe('For an alert with no `expires`'),
};

export const newSourceSchema = z.strictObject({
  ...fields,
  approval: fields.approval.default('manual'),
  lenient: fields.lenient.default(true),
  groups: fields.groups.default([]),
  defaultLifetimeHours: fields.defaultLifetimeHours.default(24),
});
export type NewSource = z.infer<typeof newSourceSchema>;

export const sourceChangesSchema = z.strictObject({ ...fields, disabled: z.boolean() }).partial();
export type SourceChanges = z.infer<typeof sourceChangesSchema>;

const keySchema = z.object({
  id: idSchema,
  hint: z.string().describe('The last characters of the key'),
  createdAt: timeSchema,
});

export const sourceSchema = z.object({
  id: idSchema,
  ...fields,
  disabled: z.boolean(),
  demo: z.boolean(),
  keys: z.array(keySchema),
  createdAt: timeSchema,
});
export type SourceView = z.infer<typeof sourceSchema>;

const apiKey = z.string().describe('Shown only this once');

export const createdSourceSchema = sourceSchema.extend({ apiKey });
export type CreatedSource = z.infer<typeof createdSourceSchema>;

export const createdKeySchema = keySchema.extend({ apiKey });
export type CreatedKey = z.infer<typeof createdKeySchema>;
