import { createHmac } from 'node:crypto';

/** The headers of Standard Webhooks. The secret is `whsec_` and then the key in base64. */
export function signatureHeaders(
  messageId: string,
  body: Buffer,
  secret: string,
  now: Date,
): Record<string, string> {
  const timestamp = String(Math.floor(now.getTime() / 1000));
  const key = Buffer.from(secret.replace(/^whsec_/, ''), 'base64');
  const signature = createHmac('sha256', key).update(`${messageId}.${timestamp}.`).update(body);
  return {
    'webhook-id': messageId,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature.digest('base64')}`,
  };
}
