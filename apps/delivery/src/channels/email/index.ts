import { createTransport } from 'nodemailer';
import addressparser from 'nodemailer/lib/addressparser';
import { toSend } from '../attempt.js';
import type { Provider } from '../channel.js';
import { connectionOf } from './connection.js';
import { composeCommon, composeOwnHeaders } from './mime.js';
import { outcomeOfError } from './outcome.js';
import { renderEmail } from './render.js';

export interface EmailOptions {
  /** `smtp://user:password@host:port`, or `smtps://` for TLS from the first byte. */
  url: string;
  /** An address, or `Name <address>`. */
  from: string;
}

const TIME_LIMIT_MS = 30_000;
const STEP_LIMIT_MS = 10_000;
const MAX_CONNECTIONS = 20;

/** Rules out what would be read as a list of addresses or as a further header. */
const ONE_ADDRESS = /^[^\s\p{Cc}@<>(),;:"]+@[^\s\p{Cc}@<>(),;:"]+$/u;

export function createProvider({ url, from }: EmailOptions): Provider {
  const domain = domainOf(from);
  const transport = createTransport({
    ...connectionOf(url),
    pool: true,
    maxConnections: MAX_CONNECTIONS,
    maxMessages: 1000,
    dnsTimeout: STEP_LIMIT_MS,
    connectionTimeout: STEP_LIMIT_MS,
    greetingTimeout: STEP_LIMIT_MS,
    socketTimeout: TIME_LIMIT_MS,
    disableFileAccess: true,
    disableUrlAccess: true,
  });

  return {
    prepare(notice) {
      // Encoding the parts costs more than sending them, so it is done once for the batch.
      const common = composeCommon(renderEmail(notice, new Date()), from);
      // Each send reports a failure of this. There may be no send.
      common.catch(() => undefined);
      return toSend({
        timeLimitMs: TIME_LIMIT_MS,
        outcomeOfError,
        async run({ address, messageId }, signal) {
          if (!ONE_ADDRESS.test(address)) {
            return { result: 'failed', reason: 'The address is not one email address' };
          }
          const own = { to: address, messageId: `<${asAtom(messageId)}@${domain}>` };
          const raw = Buffer.concat([composeOwnHeaders(own), await common]);
          await transport.sendMail({
            envelope: { from, to: [{ name: '', address }] },
            messageId: own.messageId,
            raw,
            signal,
          });
          return { result: 'sent' };
        },
      });
    },
    close: () => Promise.resolve(transport.close({ force: true })),
  };
}

function domainOf(from: string): string {
  const domain = addressparser(from)[0]?.address?.split('@')[1];
  if (!domain) throw new Error('The sender of email needs an address.');
  return domain;
}

/** Escapes what a Message-ID may not hold, and keeps different ids different. */
function asAtom(text: string): string {
  return text.replace(/[^\w-]/g, (character) => `=${character.charCodeAt(0).toString(16)}=`);
}
