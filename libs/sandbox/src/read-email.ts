import PostalMime from 'postal-mime';
import type { Received } from './stand-in.js';

/** Reads a MIME message as a mail client would. Attachments are taken to be text. */
export async function readEmail(raw: Buffer): Promise<Omit<Received, 'to'>> {
  const email = await PostalMime.parse(raw, { attachmentEncoding: 'utf8' });
  return {
    channel: 'email',
    subject: email.subject,
    text: email.text ?? '',
    details: {
      html: email.html,
      headers: Object.fromEntries(email.headers.map(({ key, value }) => [key, value])),
      attachments: email.attachments.map(({ filename, mimeType, content }) => ({
        filename,
        mimeType,
        content,
      })),
    },
  };
}
