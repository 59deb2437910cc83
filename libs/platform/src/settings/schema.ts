import {
  languageSchema,
  passwordSchema,
  staffEmailSchema,
  webAddressSchema,
} from '@tocsin/contracts';
import { z } from 'zod';
import { isAddressRange } from '../outbound/index.js';

const text = z.string();
const list = text.transform((value) => value.split(/[\s,]+/).filter(Boolean));
const origin = webAddressSchema.transform((url) => url.replace(/\/+$/, ''));

function oneOf<const Choices extends readonly string[]>(
  ...choices: Choices
): z.ZodEnum<z.util.ToEnum<Choices[number]>> {
  return z.enum(choices, `must be one of ${choices.join(', ')}`);
}

/** Every setting, by its environment variable. docs/settings.md is written from this. */
export const settingsSchema = z.object({
  TOCSIN_ADMIN_EMAIL: staffEmailSchema
    .default('admin@tocsin.example')
    .describe('The first administrator. Read only while there are no users.'),
  TOCSIN_ADMIN_PASSWORD: passwordSchema
    .optional()
    .describe("That administrator's password. Without it, one is made and printed once."),
  TOCSIN_DATABASE_URL: z
    .url({
      protocol: /^postgres(ql)?$/,
      error: 'must look like postgres://user:password@host/database',
    })
    .optional()
    .describe('A PostgreSQL 15 or later to use in place of the embedded one.'),
  TOCSIN_PUBLIC_URL: origin
    .optional()
    .describe(
      'The address at which others reach Tocsin, for links in messages. By default, the address it listens on.',
    ),
  TOCSIN_DEFAULT_LANGUAGE: languageSchema
    .default('en')
    .describe("Used when an alert does not offer a subscriber's own language."),
  TOCSIN_OUTBOUND_ALLOW: list
    .refine(
      (ranges) => ranges.every(isAddressRange),
      'must list address ranges such as 127.0.0.1/32',
    )
    .default([])
    .describe('Private address ranges that webhooks may reach, separated by commas.'),
  TOCSIN_LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent')
    .default('info')
    .describe(
      '`debug`, `info`, `warn`, `error` or `silent`. `debug` adds a line for each request.',
    ),

  TOCSIN_TWILIO_ACCOUNT_SID: text
    .regex(/^AC[0-9a-f]{32}$/i, 'must be AC followed by 32 hexadecimal digits')
    .optional()
    .describe('SMS: the Twilio account.'),
  TOCSIN_TWILIO_AUTH_TOKEN: text.optional().describe("SMS: that account's auth token."),
  TOCSIN_TWILIO_FROM: text
    .optional()
    .describe('SMS: the sending number, sender name or messaging service SID.'),
  TOCSIN_TWILIO_BASE_URL: origin
    .optional()
    .describe("SMS: an address to use in place of Twilio's."),

  TOCSIN_SMTP_URL: z
    .url({ protocol: /^smtps?$/, error: 'must look like smtps://user:password@host:465' })
    .optional()
    .describe('Email: the mail server, as `smtp://` or `smtps://user:password@host:port`.'),
  TOCSIN_SMTP_FROM: text
    .regex(/\S@\S/, 'must hold an email address')
    .optional()
    .describe('Email: the From line, such as `Met Service <warnings@example.org>`.'),

  TOCSIN_FCM_CREDENTIALS_FILE: text
    .optional()
    .describe("Push: the path of a Firebase service account's JSON key."),
  TOCSIN_FCM_BASE_URL: origin
    .optional()
    .describe(
      "Push: an address to use in place of Google's. It needs no credentials, and is sent none.",
    ),
});

export type Settings = z.infer<typeof settingsSchema>;
export type SettingName = keyof Settings;

/** Half a provider's settings must not fall back to the sandbox, where no warning reaches anyone. */
export const SETTINGS_THAT_NEED: Partial<Record<SettingName, SettingName[]>> = {
  TOCSIN_TWILIO_ACCOUNT_SID: ['TOCSIN_TWILIO_AUTH_TOKEN', 'TOCSIN_TWILIO_FROM'],
  TOCSIN_TWILIO_AUTH_TOKEN: ['TOCSIN_TWILIO_ACCOUNT_SID'],
  TOCSIN_TWILIO_FROM: ['TOCSIN_TWILIO_ACCOUNT_SID'],
  TOCSIN_TWILIO_BASE_URL: ['TOCSIN_TWILIO_ACCOUNT_SID'],
  TOCSIN_SMTP_URL: ['TOCSIN_SMTP_FROM'],
  TOCSIN_SMTP_FROM: ['TOCSIN_SMTP_URL'],
};
