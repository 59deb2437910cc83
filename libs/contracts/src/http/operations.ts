import { z } from 'zod';
import { CHANNELS } from '../channels.js';
import { idSchema, pageQuerySchema, timeSchema } from './common.js';

export const actorSchema = z.object({
  kind: z.enum(['user', 'source', 'system']),
  id: idSchema.nullable(),
  name: z.string(),
});
export type Actor = z.infer<typeof actorSchema>;

const details = z.record(z.string(), z.unknown());

export const auditEntrySchema = z.object({
  id: idSchema,
  at: timeSchema,
  actor: actorSchema,
  action: z.string().describe('Such as `alert.published` or `source.changed`'),
  subjectId: idSchema.nullable().describe('The alert, user, source or subscriber acted on'),
  details,
});
export type AuditEntryView = z.infer<typeof auditEntrySchema>;

export const auditQuerySchema = pageQuerySchema.extend({ subjectId: idSchema.optional() });
export type AuditQuery = z.infer<typeof auditQuerySchema>;

export const deadLetterSchema = z.object({
  id: idSchema,
  topic: z.string(),
  service: z.string(),
  message: z.string().describe('The message as it came off the bus'),
  error: z.string(),
  createdAt: timeSchema,
});
export type DeadLetterView = z.infer<typeof deadLetterSchema>;

export const channelSchema = z.enum(CHANNELS);

export const sandboxMessageSchema = z.object({
  id: idSchema,
  channel: channelSchema,
  to: z.string(),
  subject: z.string().nullable(),
  text: z.string(),
  details,
  receivedAt: timeSchema,
});
export type SandboxMessageView = z.infer<typeof sandboxMessageSchema>;

export const sandboxQuerySchema = pageQuerySchema.extend({
  channel: channelSchema.optional(),
  to: z.string().max(4096).optional(),
});
export type SandboxQuery = z.infer<typeof sandboxQuerySchema>;

export const sandboxBehaviourSchema = z.strictObject({
  delayMs: z.int().min(0).max(600_000).optional(),
  failure: z.enum(['unavailable', 'rate-limited', 'refused']).optional(),
  retryAfterSeconds: z.int().min(0).max(86_400).optional(),
});
export type SandboxBehaviour = z.infer<typeof sandboxBehaviourSchema>;

export const healthSchema = z.object({ status: z.literal('ok') });
export type Health = z.infer<typeof healthSchema>;
