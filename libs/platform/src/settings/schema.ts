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

const flag = z.stringbool('must be true or false');

function wholeNumber(least: number, most: number): z.ZodCoercedNumber {
  const error = `must be a whole number from ${least} to ${most}`;
  return z.coerce.number(error).int(error).min(least, error).max(most, error);
}

const rate = z.coerce.number('must be a number').min(0.1, 'must be at least 0.1');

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
    .describe('Private address ranges that webhooks and feeds may reach, separated by commas.'),
  TOCSIN_LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent')
    .default('info')
    .describe(
      '`debug`, `info`, `warn`, `error` or `silent`. `debug` adds a line for each request.',
    ),

  TOCSIN_METRICS_PORT: wholeNumber(0, 65_535)
    .optional()
    .describe(
      'The port for Prometheus metrics. By default 9464 under `tocsin serve`, and none under `tocsin start`.',
    ),
  OTEL_EXPORTER_OTLP_ENDPOINT: origin
    .optional()
    .describe(
      'Where to send traces, as OTLP over HTTP: `http://collector:4318`. Without it none leave.',
    ),
  TOCSIN_GATEWAY_UPSTREAM: text
    .regex(/^https?:\/\/[^/]+$/, 'must look like http://{service}:3000')
    .default('http://{service}:3000')
    .describe('Where `tocsin serve gateway` finds each service.'),

  TOCSIN_SENDER: text
    .regex(/^[^\s,<&]+$/, 'must be a CAP sender, with no spaces, commas, < or &')
    .default('tocsin')
    .describe("The CAP `sender` of Tocsin's own messages, such as an Ack."),
  TOCSIN_SIGNING_KEY_FILE: text
    .optional()
    .describe(
      'A PEM key, RSA or ECDSA, that signs the CAP which Tocsin writes. For `ingest` and `validation`.',
    ),
  TOCSIN_SIGNING_CERT_FILE: text.optional().describe("That key's PEM certificate."),
  TOCSIN_DECRYPTION_KEY_FILE: text
    .optional()
    .describe('A PEM RSA key that opens encrypted CAP 1.1. For `ingest`.'),

  TOCSIN_KAFKA_BROKERS: list
    .refine(
      (brokers) =>
        brokers.length > 0 && brokers.every((broker) => /^[\w.-]+:\d{1,5}$/.test(broker)),
      'must list brokers such as kafka-1:9092',
    )
    .optional()
    .describe(
      'Kafka brokers as `host:port`, separated by commas. Without them the bus is PostgreSQL.',
    ),
  TOCSIN_KAFKA_PREFIX: text
    .regex(/^[\w.-]{1,100}$/, 'may hold only letters, digits, dots, hyphens and underscores')
    .default('')
    .describe(
      'Put before every topic and consumer group. Installations that share a Kafka each need their own.',
    ),
  TOCSIN_KAFKA_PARTITIONS: wholeNumber(1, 1000)
    .default(6)
    .describe(
      'Partitions of each topic, and so the most replicas that can share it. Raising it adds partitions.',
    ),
  TOCSIN_KAFKA_REPLICATION: wholeNumber(1, 9)
    .optional()
    .describe(
      'Copies of each new topic. By default, as the brokers are set. With 3 or more, a write needs 2.',
    ),
  TOCSIN_KAFKA_TLS: flag
    .default(false)
    .describe('Whether to use TLS. Any of the next three files turns it on too.'),
  TOCSIN_KAFKA_CA_FILE: text
    .optional()
    .describe("A PEM file of the authorities to trust, in place of the system's."),
  TOCSIN_KAFKA_CERT_FILE: text.optional().describe('A PEM client certificate.'),
  TOCSIN_KAFKA_KEY_FILE: text.optional().describe("That certificate's PEM key."),
  TOCSIN_KAFKA_SASL_MECHANISM: oneOf('plain', 'scram-sha-256', 'scram-sha-512')
    .optional()
    .describe('`plain`, `scram-sha-256` or `scram-sha-512`.'),
  TOCSIN_KAFKA_USERNAME: text.optional().describe('The SASL user.'),
  TOCSIN_KAFKA_PASSWORD: text.optional().describe("That user's password."),

  TOCSIN_SANDBOX: flag
    .default(false)
    .describe(
      'Lets `tocsin serve` run a channel that has no provider, in the sandbox. `tocsin start` always may.',
    ),
  TOCSIN_SMS_RATE_LIMIT: rate
    .optional()
    .describe('The most messages a second to the SMS provider, from all replicas together.'),
  TOCSIN_EMAIL_RATE_LIMIT: rate.optional().describe('The same for email.'),
  TOCSIN_PUSH_RATE_LIMIT: rate.optional().describe('The same for push.'),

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
  TOCSIN_SIGNING_KEY_FILE: ['TOCSIN_SIGNING_CERT_FILE'],
  TOCSIN_SIGNING_CERT_FILE: ['TOCSIN_SIGNING_KEY_FILE'],
  TOCSIN_KAFKA_CERT_FILE: ['TOCSIN_KAFKA_KEY_FILE'],
  TOCSIN_KAFKA_KEY_FILE: ['TOCSIN_KAFKA_CERT_FILE'],
  TOCSIN_KAFKA_SASL_MECHANISM: ['TOCSIN_KAFKA_USERNAME', 'TOCSIN_KAFKA_PASSWORD'],
  TOCSIN_KAFKA_USERNAME: ['TOCSIN_KAFKA_SASL_MECHANISM'],
  TOCSIN_SMTP_URL: ['TOCSIN_SMTP_FROM'],
  TOCSIN_SMTP_FROM: ['TOCSIN_SMTP_URL'],
};
