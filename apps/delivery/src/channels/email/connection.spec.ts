import { expect, it } from 'vitest';
import { connectionOf } from './connection.js';

it('reads the host, the port and the credentials', () => {
  expect(connectionOf('smtps://duty%40met.example:p%3Ass@mail.example')).toMatchObject({
    host: 'mail.example',
    port: 465,
    secure: true,
    auth: { user: 'duty@met.example', pass: 'p:ss' },
  });
});

it.each([
  'smtp://user:pass@mail.example',
  'smtp://user:pass@mail.example?requireTLS=false&ignoreTLS=true',
  'smtp://user:pass@127.0.0.1.mail.example',
  'smtp://user:pass@10.0.0.25:25',
])('insists on TLS before it gives a password to %s', (url) => {
  expect(connectionOf(url)).toMatchObject({ requireTLS: true, ignoreTLS: false });
});

it.each(['127.0.0.1', '[::1]', 'localhost'])('needs no TLS for %s', (host) => {
  expect(connectionOf(`smtp://user:pass@${host}:2525`).requireTLS).toBe(false);
});

it('refuses another kind of URL without repeating it', () => {
  expect(() => connectionOf('https://user:pass@mail.example')).toThrow(
    /^The mail server needs an smtp:\/\/ or smtps:\/\/ URL\.$/,
  );
});
