import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { DeliveryCounts, Receipt, SessionView } from '@tocsin/contracts';
import { say } from '../runtime/say.js';
import { demoAlert } from './alert.js';
import { Client } from './client.js';
import { reportDeliveries } from './report.js';
import { APPROVER, FORECASTER, type DemoSetUp } from './seed.js';

const PATIENCE_MS = 30_000;

async function waitUntil(condition: () => Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  while (!(await condition())) {
    if (Date.now() > deadline)
      throw new Error(`It was still under way after ${PATIENCE_MS / 1000} s.`);
    await sleep(100);
  }
}

async function sendAlert(source: Client, approver: Client): Promise<string> {
  const { id } = await source.post<Receipt>('/cap', demoAlert(new Date()));
  const state = async (): Promise<string> => (await approver.get<Receipt>(`/alerts/${id}`)).state;
  await waitUntil(async () => (await state()) !== 'received');
  if ((await state()) === 'pending') await approver.post(`/alerts/${id}/approve`, {});
  await waitUntil(async () => {
    const { routed, channels } = await approver.get<DeliveryCounts>(`/alerts/${id}/deliveries`);
    return routed && Object.values(channels).every(({ pending }) => pending === 0);
  });
  return id;
}

function quoteForShell(text: string): string {
  return `'${text.replaceAll("'", String.raw`'\''`)}'`;
}

async function describeNextSteps(
  url: string,
  { folder, password, apiKey }: DemoSetUp,
  token: string,
): Promise<string[]> {
  const sample = join(folder, 'sample-alert.xml');
  await writeFile(sample, demoAlert(new Date()));
  return [
    `Demo staff  ${APPROVER.email} or ${FORECASTER.email}  password ${password}`,
    '',
    'Post an alert of your own:',
    `  curl ${url}/api/v1/cap -H 'Authorization: Bearer ${apiKey}' --data-binary ${quoteForShell(`@${sample}`)}`,
    'Approve it, with the id from that answer in place of ID:',
    `  curl -X POST ${url}/api/v1/alerts/ID/approve -H 'Authorization: Bearer ${token}'`,
    'See what arrived:',
    `  curl '${url}/api/v1/sandbox/messages?channel=sms&limit=3' -H 'Authorization: Bearer ${token}'`,
  ];
}

/** Sends one alert through the running system. If that fails, it says so and Tocsin runs on. */
export async function showDemo(
  url: string,
  setUp: DemoSetUp,
  stopping: AbortSignal,
): Promise<void> {
  try {
    const client = new Client(url, stopping);
    const { token } = await client.post<SessionView>('/sessions', {
      email: APPROVER.email,
      password: setUp.password,
    });
    const approver = client.as(token);
    const alertId = await sendAlert(client.as(setUp.apiKey), approver);
    say(
      '',
      'DEMO: an invented warning for Kaafu Atoll was posted, approved and sent to the sandbox.',
      'One invented person in ten has asked for Extreme warnings only.',
      '',
      ...(await reportDeliveries(approver, alertId)),
      '',
      ...(await describeNextSteps(url, setUp, token)),
    );
  } catch (error) {
    if (!stopping.aborted)
      say('', `The demo alert did not go through. ${(error as Error).message}`);
  }
}
