import { describe, expect, it } from 'vitest';
import { aDocument, OUTSIDE, SENDER } from '../support/alerts.js';
import { useTocsin } from '../support/installation.js';
import { CHANNELS } from '../support/providers.js';

const tocsin = useTocsin();
const reached = (subscriber) => tocsin.providers.channelsReached(subscriber);
const publicStatus = async (id) => (await fetch(`${tocsin.url}/cap/${id}.xml`)).status;
const restricted = () => aDocument({ scope: 'Restricted', restriction: 'Emergency services' });

describe('status', () => {
  it.each([
    ['Test', 'Exercise'],
    ['Exercise', 'Test'],
  ])('a %s goes only to those who asked for it, marked on every channel', async (status, other) => {
    const thePublic = await tocsin.addSubscriber();
    const asked = await tocsin.addSubscriber({ receives: ['Actual', status] });
    const askedForOther = await tocsin.addSubscriber({ receives: ['Actual', other] });

    const { id } = await tocsin.send(aDocument({ status }));

    expect([thePublic, asked, askedForOther].map(reached)).toEqual([[], CHANNELS, []]);
    for (const { subject, text } of tocsin.providers.messagesFor(asked)) {
      expect(subject ?? text).toContain(`${status.toUpperCase()} - NOT A REAL WARNING`);
    }
    expect(await publicStatus(id)).toBe(404);
  });

  const references = `${SENDER},earlier,2026-01-01T00:00:00-00:00`;
  it.each([
    { status: 'System' },
    { status: 'Draft' },
    { msgType: 'Ack', references },
    { msgType: 'Error', references },
  ])('%j is recorded and can never be sent', async (changes) => {
    const source = await tocsin.addSource({ approval: 'automatic' });
    const { id, state } = await tocsin.submit(aDocument(changes), source);
    expect(state).toBe('recorded');
    expect((await tocsin.approver.post(`/alerts/${id}/approve`)).status).toBe(409);
    expect(await publicStatus(id)).toBe(404);
  });

  it('an Actual, Public alert is open to all only once it is approved', async () => {
    const { id } = await tocsin.submit(aDocument());
    expect(await publicStatus(id)).toBe(404);
    await tocsin.approver.create(`/alerts/${id}/approve`);
    expect(await publicStatus(id)).toBe(200);
    await tocsin.settled(id);
  });
});

describe('scope Restricted', () => {
  it('goes to the groups that the approver names, where it applies', async () => {
    const thePublic = await tocsin.addSubscriber();
    const police = await tocsin.addSubscriber({ groups: ['Police'] });
    const distantPolice = await tocsin.addSubscriber({ groups: ['Police'], places: [OUTSIDE] });
    const media = await tocsin.addSubscriber({ groups: ['Media'] });

    const { id } = await tocsin.send(restricted(), { groups: ['police'] });

    expect([thePublic, police, distantPolice, media].map(reached)).toEqual([[], CHANNELS, [], []]);
    expect(await publicStatus(id)).toBe(404);
  });

  it("goes to the source's groups under standing approval", async () => {
    const thePublic = await tocsin.addSubscriber();
    const police = await tocsin.addSubscriber({ groups: ['Police'] });
    const source = await tocsin.addSource({ approval: 'automatic', groups: ['Police'] });

    await tocsin.settled((await tocsin.submit(restricted(), source)).id);

    expect([thePublic, police].map(reached)).toEqual([[], CHANNELS]);
  });

  it('waits for a person when no group is named, and then reaches nobody', async () => {
    await tocsin.addSubscriber({ groups: ['Police'] });
    const source = await tocsin.addSource({ approval: 'automatic' });

    const { id, state, findings } = await tocsin.submit(restricted(), source);
    expect(state).toBe('pending');
    expect(findings).toContainEqual(expect.objectContaining({ code: 'reach-no-groups' }));
    await tocsin.approver.create(`/alerts/${id}/approve`);
    await tocsin.settled(id);

    expect(tocsin.providers.attempts).toEqual([]);
  });

  it('refuses groups for a Public alert, which would go to everyone all the same', async () => {
    const { id } = await tocsin.submit(aDocument());
    expect(
      (await tocsin.approver.post(`/alerts/${id}/approve`, { groups: ['Police'] })).status,
    ).toBe(400);
    expect(await tocsin.stateOf(id)).toBe('pending');
  });
});

describe('scope Private', () => {
  it('goes to those named by id, email address, phone number or group, and nobody else', async () => {
    const [thePublic, byId, byEmail, byPhone] = await Promise.all(
      [1, 2, 3, 4].map(() => tocsin.addSubscriber()),
    );
    const byGroup = await tocsin.addSubscriber({ groups: ['Island council'] });
    const addresses = `${byId.id} ${byEmail.to.email.toUpperCase()} tel:${byPhone.to.sms} "Island council" stranger`;

    const { id } = await tocsin.send(aDocument({ scope: 'Private', addresses }));

    expect([thePublic, byId, byEmail, byPhone, byGroup].map(reached)).toEqual([
      [],
      ...Array(4).fill(CHANNELS),
    ]);
    expect(JSON.stringify(tocsin.providers.messagesFor(byGroup))).not.toContain(byPhone.to.sms);
    expect(await publicStatus(id)).toBe(404);
  });
});

it('an alert with no usable area reaches only "everywhere", and its approver is told', async () => {
  const somewhere = await tocsin.addSubscriber();
  const everywhere = await tocsin.addSubscriber({ places: [] });

  const { id } = await tocsin.send(aDocument({ info: { area: [] } }));

  expect([somewhere, everywhere].map(reached)).toEqual([[], CHANNELS]);
  expect((await tocsin.approver.read(`/alerts/${id}`)).findings).toContainEqual(
    expect.objectContaining({ code: 'reach-no-area' }),
  );
});

it('an alert with no info block reaches nobody, and its approver is told', async () => {
  await tocsin.addSubscriber({ places: [] });

  const { id } = await tocsin.send(aDocument({ info: [] }));

  expect(tocsin.providers.attempts).toEqual([]);
  expect((await tocsin.approver.read(`/alerts/${id}`)).findings).toContainEqual(
    expect.objectContaining({ code: 'reach-no-info' }),
  );
});
