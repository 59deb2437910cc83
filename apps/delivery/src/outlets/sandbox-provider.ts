import type { Channel } from '@tocsin/contracts';
import { startStandIn, type Received } from '@tocsin/sandbox';
import { newId, SandboxFault, SandboxMessage } from '@tocsin/store';
import type { DataSource } from 'typeorm';
import type { Provider } from '../channels/channel.js';

/** The real SDKs, with made-up credentials, pointed at a stand-in. */
const OPENERS: Record<Channel, (url: string) => Promise<Provider>> = {
  async sms(baseUrl) {
    const { createProvider } = await import('../channels/sms/index.js');
    return createProvider({
      accountSid: `AC${'0'.repeat(32)}`,
      authToken: 'sandbox',
      from: 'Tocsin',
      baseUrl,
    });
  },
  async email(url) {
    const { createProvider } = await import('../channels/email/index.js');
    return createProvider({ url, from: 'Tocsin sandbox <sandbox@tocsin.example>' });
  },
  async push(baseUrl) {
    const { createProvider } = await import('../channels/push/index.js');
    return createProvider({ projectId: 'tocsin-sandbox', baseUrl });
  },
  async webhook(redirectTo) {
    const { createProvider } = await import('../channels/webhook/index.js');
    return createProvider({ allow: [], redirectTo });
  },
};

/** Its inbox and its faults are in the database, so the portal sees those of every replica. */
export async function openSandboxProvider(
  channel: Channel,
  { manager }: DataSource,
): Promise<Provider> {
  const keep = async ({ to, subject, text, details }: Received): Promise<void> => {
    const address = channel === 'webhook' ? decodeURIComponent(to.slice(1)) : to;
    await manager.insert(SandboxMessage, {
      id: newId(),
      channel,
      address,
      subject,
      text,
      details,
      receivedAt: new Date(),
    });
  };
  const standIn = await startStandIn(channel, {
    onMessage: keep,
    behaviour: async () => (await manager.findOneBy(SandboxFault, { channel }))?.behaviour ?? {},
  });
  const provider = await OPENERS[channel](standIn.url);
  return {
    prepare: (notice) => provider.prepare(notice),
    async close() {
      await provider.close();
      await standIn.close();
    },
  };
}
