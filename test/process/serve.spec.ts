import { describe, expect, it, onTestFinished } from 'vitest';
import { aDocument } from '../support/alerts.js';
import { apiClient } from '../support/api.js';
import { createDatabase, query } from '../support/database.js';
import { ADMIN, operate } from '../support/installation.js';
import { freePort } from '../support/ports.js';
import { startProviders } from '../support/providers.js';
import { insertSubscribers } from '../support/rows.js';
import { runForTest } from '../support/scratch.js';
import { scrape } from '../support/telemetry.js';

const serve = (service, env) =>
  runForTest(['serve', service, '--host', '127.0.0.1', '--port', '0'], {
    env: { TOCSIN_METRICS_PORT: '0', ...env },
  });

async function addressOf(run) {
  const [, url, metricsPort] = await run.printed(/running at (\S+), with metrics on port (\d+)/);
  return { url, metricsPort };
}

describe('tocsin serve refuses', () => {
  const database = { TOCSIN_DATABASE_URL: 'postgres://127.0.0.1/unused' };
  it.each([
    ['ingest', {}, 1, /^TOCSIN_DATABASE_URL must be set/],
    [
      'delivery-sms',
      database,
      1,
      /^No provider is set for sms, so set one, or set TOCSIN_SANDBOX=true/,
    ],
    ['delivery-sms', { ...database, TOCSIN_SANDBOX: 'true' }, 1, /^TOCSIN_PUBLIC_URL must be set/],
    ['postman', {}, 2, /Allowed choices are ingest, /],
  ])('%s with %j', async (service, env, exitCode, sentence) => {
    const run = serve(service, env);
    expect([await run.exited, run.stderr]).toEqual([exitCode, expect.stringMatching(sentence)]);
  });
});

it('replicas that start together on an empty database set it up once', async () => {
  const env = { TOCSIN_DATABASE_URL: await createDatabase() };
  const replicas = [1, 2, 3].map(() => serve('portal', env));
  await Promise.all(replicas.map(addressOf));

  expect(replicas.filter(({ stdout }) => stdout.includes('Administrator'))).toHaveLength(1);
  expect(
    await query(
      env.TOCSIN_DATABASE_URL,
      'SELECT name FROM migrations GROUP BY name HAVING count(*) > 1',
    ),
  ).toEqual([]);
});

it('the gateway stays up, and answers 503, for a service that is away', async () => {
  const { url, metricsPort } = await addressOf(
    serve('gateway', { TOCSIN_GATEWAY_UPSTREAM: `http://127.0.0.1:${await freePort()}` }),
  );
  const { status, headers, body } = await apiClient(url).post('/cap', aDocument());
  expect([status, headers.get('retry-after'), body.detail]).toEqual([
    503,
    '5',
    'Not available: ingest. Try again shortly.',
  ]);
  expect((await fetch(`${url}/readyz`)).status).toBe(200);
  expect(
    (await scrape(metricsPort)).sum('tocsin_http_request_duration_seconds_count', {
      status: '503',
    }),
  ).toBe(1);
});

it('two replicas share an alert within one rate limit, and one that drains repeats nothing', async () => {
  const [perSecond, people] = [300, 3000];
  const providers = await startProviders();
  onTestFinished(providers.close);
  const env = {
    ...ADMIN,
    ...providers.settings,
    TOCSIN_DATABASE_URL: await createDatabase(),
    TOCSIN_PUBLIC_URL: 'https://warnings.example',
    TOCSIN_PUSH_RATE_LIMIT: perSecond,
  };
  const tocsin = await operate(
    await runForTest(['start', '--port', '0'], { env }).ready(),
    providers,
  );
  const second = serve('delivery-push', env);
  const { metricsPort } = await addressOf(second);
  await insertSubscribers(
    { query: (...statement) => query(env.TOCSIN_DATABASE_URL, ...statement) },
    people,
    { on: ['push'] },
  );
  providers.behaviour = () => ({ delayMs: 20 });

  const before = Date.now();
  const id = await tocsin.publish(aDocument());
  await expect
    .poll(async () => (await scrape(metricsPort)).sum('tocsin_sends_total'))
    .toBeGreaterThan(400);
  expect(await second.stop('SIGTERM')).toBe(0);
  await tocsin.settled(id);

  expect([providers.received.length, new Set(providers.received.map(({ to }) => to)).size]).toEqual(
    [people, people],
  );
  // A slow machine can only make them later.
  const early = providers.attempts.filter(
    ({ at }, count) => count > ((at - before) / 1000 + 0.1) * perSecond,
  );
  expect(early).toEqual([]);
});
