import { expect, it } from 'vitest';
import { aDocument } from '../support/alerts.js';
import { query } from '../support/database.js';
import { useTocsin } from '../support/installation.js';
import { CHANNELS } from '../support/providers.js';

const tocsin = useTocsin();
const deadLetters = async () => (await tocsin.admin.read('/dead-letters')).items;

async function plantDeadLetter(topic, service, message) {
  const sql =
    "INSERT INTO dead_letters VALUES (gen_random_uuid(), $1, $2, $3, 'planted', now()) RETURNING id";
  return (await query(tocsin.databaseUrl, sql, [topic, service, Buffer.from(message)]))[0].id;
}

it('shows a message that cannot be read, which blocks nothing and can be discarded', async () => {
  const id = await plantDeadLetter('alert.approved', 'routing', 'gibberish');
  await tocsin.admin.create(`/dead-letters/${id}/replay`);
  await expect.poll(deadLetters).toMatchObject([
    {
      topic: 'alert.approved',
      service: 'routing',
      message: 'gibberish',
      error: 'Unreadable message: it is not JSON',
    },
  ]);

  const subscriber = await tocsin.addSubscriber();
  await tocsin.send(aDocument());
  expect(tocsin.providers.channelsReached(subscriber)).toEqual(CHANNELS);

  await tocsin.admin.must('DELETE', `/dead-letters/${(await deadLetters())[0].id}`);
  expect(await deadLetters()).toEqual([]);
});

it("changes nothing when each of an alert's events is played again", async () => {
  const subscriber = await tocsin.addSubscriber();
  const { id } = await tocsin.send(aDocument());
  const trail = await tocsin.admin.read(`/audit?subjectId=${id}`);

  const message = JSON.stringify({ version: 1, data: { alertId: id } });
  for (const [topic, service] of [
    ['alert.received', 'validation'],
    ['alert.validated', 'approval'],
    ['alert.approved', 'routing'],
    ['alert.expiry-due', 'approval'],
  ]) {
    await tocsin.admin.create(
      `/dead-letters/${await plantDeadLetter(topic, service, message)}/replay`,
    );
  }
  await tocsin.send(aDocument({ status: 'Test' }));

  expect(tocsin.providers.channelsReached(subscriber)).toEqual(CHANNELS);
  expect(await tocsin.admin.read(`/audit?subjectId=${id}`)).toEqual(trail);
  expect(await deadLetters()).toEqual([]);
});
