import { isIPv4 } from 'node:net';
import type { SMTPConnectionOptions } from 'nodemailer';

type Connection = SMTPConnectionOptions & { auth?: { user: string; pass: string } };

/** Nodemailer can read the URL itself, but would let its query switch TLS off. */
export function connectionOf(text: string): Connection {
  const url = URL.parse(text);
  if (!url?.hostname || (url.protocol !== 'smtp:' && url.protocol !== 'smtps:')) {
    throw new Error('The mail server needs an smtp:// or smtps:// URL.');
  }
  const host = url.hostname.replace(/^\[|\]$/g, '').toLowerCase();
  const secure = url.protocol === 'smtps:';
  const auth = url.username
    ? { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) }
    : undefined;
  return {
    host,
    port: Number(url.port) || (secure ? 465 : 587),
    secure,
    auth,
    requireTLS: auth !== undefined && !isLoopback(host),
    // A relay on this machine seldom has a certificate that would pass, and needs none.
    ignoreTLS: isLoopback(host),
  };
}

function isLoopback(host: string): boolean {
  return host === 'localhost' || host === '::1' || (isIPv4(host) && host.startsWith('127.'));
}
