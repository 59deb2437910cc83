import {
  CHANNELS,
  type Delivery,
  type Page,
  type SandboxMessageView,
  type SubscriberView,
} from '@tocsin/contracts';
import type { Client } from './client.js';
import { ISLANDS } from './islands.js';

function row(name: string, cells: (string | number)[]): string {
  return `  ${name.padEnd(16)}${cells.map((cell) => String(cell).padStart(9)).join('')}`;
}

/** Who got what, read back from the ledger and the sandbox's inbox. */
export async function reportDeliveries(staff: Client, alertId: string): Promise<string[]> {
  const subscribers = (await staff.getAll<SubscriberView>('/subscribers')).filter(
    ({ demo }) => demo,
  );
  const deliveries = await staff.getAll<Delivery>(`/alerts/${alertId}/recipients`);
  const told = deliveries.filter(({ state }) => state === 'sent' || state === 'delivered');

  const table = ISLANDS.map(({ name }) => {
    const residents = new Set(
      subscribers.filter(({ groups }) => groups.includes(name)).map(({ id }) => id),
    );
    const messages = told.filter(({ subscriberId }) => residents.has(subscriberId));
    const counts = CHANNELS.map(
      (channel) => messages.filter((message) => message.channel === channel).length || '-',
    );
    return row(name, [residents.size, ...counts]);
  });

  const examples: string[] = [];
  const texted = new Set(
    told.filter(({ channel }) => channel === 'sms').map(({ subscriberId }) => subscriberId),
  );
  for (const language of ['en', 'dv']) {
    const reader = subscribers.find(
      (subscriber) => subscriber.language === language && texted.has(subscriber.id),
    );
    if (!reader?.channels.sms) continue;
    const { items } = await staff.get<Page<SandboxMessageView>>(
      `/sandbox/messages?limit=1&to=${encodeURIComponent(reader.channels.sms)}`,
    );
    examples.push(
      '',
      `  SMS to ${reader.name}:`,
      ...(items[0]?.text.split('\n') ?? []).map((line) => `    ${line}`),
    );
  }
  return [row('island', ['people', ...CHANNELS]), ...table, ...examples];
}
