import { expect, it } from 'vitest';
import { readSettings, unknownSettings } from './read-settings.js';

it('takes an empty variable as unset', () => {
  expect(readSettings({ TOCSIN_DATABASE_URL: '', TOCSIN_LOG_LEVEL: ' ' })).toEqual(
    readSettings({}),
  );
});

it('reads lists and trims a trailing slash', () => {
  const settings = readSettings({
    TOCSIN_OUTBOUND_ALLOW: '127.0.0.1/32, ::1/128',
    TOCSIN_PUBLIC_URL: 'https://met.example/',
  });
  expect(settings).toMatchObject({
    TOCSIN_OUTBOUND_ALLOW: ['127.0.0.1/32', '::1/128'],
    TOCSIN_PUBLIC_URL: 'https://met.example',
  });
});

it.each([
  [{ TOCSIN_ADMIN_PASSWORD: 'short' }, 'TOCSIN_ADMIN_PASSWORD must have at least 8 characters.'],
  [
    { TOCSIN_LOG_LEVEL: 'loud' },
    'TOCSIN_LOG_LEVEL must be one of debug, info, warn, error, silent.',
  ],
  [
    { TOCSIN_OUTBOUND_ALLOW: 'intranet' },
    'TOCSIN_OUTBOUND_ALLOW must list address ranges such as 127.0.0.1/32.',
  ],
  [
    { TOCSIN_DATABASE_URL: 'mysql://a:secret@b/c' },
    'TOCSIN_DATABASE_URL must look like postgres://user:password@host/database.',
  ],
  [
    { TOCSIN_SMTP_URL: 'smtp://mail.example' },
    'TOCSIN_SMTP_URL is set, so TOCSIN_SMTP_FROM must be set too.',
  ],
  [
    { TOCSIN_TWILIO_AUTH_TOKEN: 'secret' },
    'TOCSIN_TWILIO_AUTH_TOKEN is set, so TOCSIN_TWILIO_ACCOUNT_SID must be set too.',
  ],
])('refuses %j in one sentence', (environment, sentence) => {
  expect(() => readSettings(environment)).toThrow(
    expect.objectContaining({ name: 'StartError', message: sentence }),
  );
});

it('notices a misspelt setting', () => {
  expect(
    unknownSettings({
      TOCSIN_TWILLIO_FROM: 'a',
      TOCSIN_LOG_LEVEL: 'info',
      TOCSIN_TEST_DATA: 'b',
      HOME: 'c',
    }),
  ).toEqual(['TOCSIN_TWILLIO_FROM']);
});
