import { readFile } from 'node:fs/promises';
import type { Channel } from '@tocsin/contracts';
import { StartError, type Settings } from '@tocsin/platform';
import { z } from 'zod';
import type { Provider } from '../channels/channel.js';
import type { PushOptions } from '../channels/push/index.js';

/** Each SDK is large, so a process loads only the one for its channel. */
const OPENERS: Record<Channel, (settings: Settings) => Promise<Provider | undefined>> = {
  async sms(settings) {
    const {
      TOCSIN_TWILIO_ACCOUNT_SID: accountSid,
      TOCSIN_TWILIO_AUTH_TOKEN: authToken,
      TOCSIN_TWILIO_FROM: from,
    } = settings;
    if (!accountSid || !authToken || !from) return undefined;
    const { createProvider } = await import('../channels/sms/index.js');
    return createProvider({
      accountSid,
      authToken,
      from,
      baseUrl: settings.TOCSIN_TWILIO_BASE_URL,
    });
  },

  async email({ TOCSIN_SMTP_URL: url, TOCSIN_SMTP_FROM: from }) {
    if (!url || !from) return undefined;
    const { createProvider } = await import('../channels/email/index.js');
    return createProvider({ url, from });
  },

  async push({ TOCSIN_FCM_CREDENTIALS_FILE: file, TOCSIN_FCM_BASE_URL: baseUrl }) {
    if (!file && !baseUrl) return undefined;
    const project = file ? await readServiceAccount(file) : { projectId: 'tocsin' };
    const { createProvider } = await import('../channels/push/index.js');
    return createProvider({ ...project, baseUrl });
  },

  async webhook({ TOCSIN_OUTBOUND_ALLOW: allow }) {
    const { createProvider } = await import('../channels/webhook/index.js');
    return createProvider({ allow });
  },
};

/** Undefined when the settings name no provider for the channel. */
export async function openRealProvider(
  channel: Channel,
  settings: Settings,
): Promise<Provider | undefined> {
  try {
    return await OPENERS[channel](settings);
  } catch (cause) {
    if (cause instanceof StartError) throw cause;
    const reason = (cause as Error).message.replace(/\.$/, '');
    throw new StartError(`The settings for ${channel} cannot be used: ${reason}.`, { cause });
  }
}

/** Messages a second. Each webhook is a server of its own, so that channel has no common limit. */
export function rateLimitOf(channel: Channel, settings: Settings): number | undefined {
  const {
    TOCSIN_SMS_RATE_LIMIT: sms,
    TOCSIN_EMAIL_RATE_LIMIT: email,
    TOCSIN_PUSH_RATE_LIMIT: push,
  } = settings;
  return { sms, email, push, webhook: undefined }[channel];
}

const serviceAccountSchema = z.object({
  project_id: z.string(),
  client_email: z.string(),
  private_key: z.string(),
});

async function readServiceAccount(file: string): Promise<PushOptions> {
  try {
    const key = serviceAccountSchema.parse(JSON.parse(await readFile(file, 'utf8')));
    return {
      projectId: key.project_id,
      serviceAccount: { clientEmail: key.client_email, privateKey: key.private_key },
    };
  } catch {
    // A parser's message could quote the key.
    throw new StartError(
      "TOCSIN_FCM_CREDENTIALS_FILE must name a readable file with a service account's JSON key.",
    );
  }
}
