import { once } from 'node:events';
import type { AddressInfo, Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { SMTPServer, type SMTPServerDataStream } from 'smtp-server';
import { readEmail } from './read-email.js';
import { Reception } from './reception.js';
import type { Failure, StandIn, StandInOptions } from './stand-in.js';

const MAX_MESSAGE_BYTES = 25 * 1024 * 1024;

const REPLIES: Record<Failure, [code: number, text: string]> = {
  unavailable: [451, '4.3.0 Try again later'],
  'rate-limited': [450, '4.7.1 Too many messages'],
  refused: [550, '5.1.1 No such mailbox'],
};

/** A mail server without TLS. Any user and password will do, and so will none. */
export async function startSmtpStandIn(options: StandInOptions): Promise<StandIn> {
  const reception = new Reception(options);
  const smtp = new SMTPServer({
    authOptional: true,
    allowInsecureAuth: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    size: MAX_MESSAGE_BYTES,
    onAuth: ({ username }, _session, callback) => callback(null, { user: username }),
    onRcptTo({ address }, _session, callback) {
      void reception.admit(address).then(({ failure }) => callback(failure && replyTo(failure)));
    },
    onData(stream, { envelope }, callback) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      void keepMessage(stream, recipients, reception)
        .catch(() => replyTo('unavailable'))
        .then(callback);
    },
  });
  // A client that hangs up is reported as an error, which would otherwise end the process.
  smtp.on('error', () => {});

  const sockets = new Set<Socket>();
  smtp.server.on('connection', (socket: Socket) => {
    sockets.add(socket);
    socket.once('close', () => sockets.delete(socket));
  });
  await once(smtp.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `smtp://127.0.0.1:${(smtp.server.address() as AddressInfo).port}`,
    close: () =>
      new Promise((resolve) => {
        reception.close();
        smtp.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}

async function keepMessage(
  stream: SMTPServerDataStream,
  recipients: string[],
  reception: Reception,
): Promise<Error | null> {
  const raw = await buffer(stream);
  if (stream.sizeExceeded) return reply(552, '5.3.4 Message too big');
  const email = await readEmail(raw);
  for (const to of recipients) {
    const { failure } = await reception.keep({ ...email, to });
    if (failure) return replyTo(failure);
  }
  return null;
}

function replyTo(failure: Failure): Error {
  return reply(...REPLIES[failure]);
}

function reply(responseCode: number, text: string): Error {
  return Object.assign(new Error(text), { responseCode });
}
