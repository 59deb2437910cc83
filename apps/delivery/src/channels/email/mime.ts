import MailComposer from 'nodemailer/lib/mail-composer';
import MimeNode from 'nodemailer/lib/mime-node';
import type { Email } from './render.js';

const OWN_HEADERS = /^(?:To|Message-ID|Date):.*\r\n(?:[ \t].*\r\n)*/gm;

/** A whole MIME message, less the headers that differ between recipients. */
export async function composeCommon(email: Email, from: string): Promise<Buffer> {
  // Auto-Submitted stops out-of-office replies.
  const headers = { 'Auto-Submitted': 'auto-generated' };
  const message = await new MailComposer({ ...email, from, headers }).compile().build();
  const bodyStart = message.indexOf('\r\n\r\n') + 2;
  const head = message.subarray(0, bodyStart).toString().replace(OWN_HEADERS, '');
  return Buffer.concat([Buffer.from(head), message.subarray(bodyStart)]);
}

export function composeOwnHeaders({ to, messageId }: { to: string; messageId: string }): Buffer {
  const node = new MimeNode().setHeader({ To: { name: '', address: to }, 'Message-ID': messageId });
  return Buffer.from(`${node.buildHeaders()}\r\n`.match(OWN_HEADERS)?.join('') ?? '');
}
