import { execFileSync } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { startLocalKafka } from '../../apps/cli/src/cluster/local-kafka.js';
import { aDocument } from '../support/alerts.js';
import { createDatabase } from '../support/database.js';
import { ADMIN, operate } from '../support/installation.js';
import { freePort } from '../support/ports.js';
import { runForTest } from '../support/scratch.js';

const PASSWORD = 'kafka-password';
let folder, kafka, env;

/** A broker that wants TLS, a client certificate and SASL. One self-signed certificate serves both ends. */
beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), 'tocsin-test-'));
  const [key, cert, both] = ['key.pem', 'cert.pem', 'both.pem'].map((name) => join(folder, name));
  const request =
    'req -x509 -newkey rsa:2048 -nodes -days 1 -subj /CN=kafka -addext subjectAltName=IP:127.0.0.1';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
  await writeFile(both, Buffer.concat([await readFile(key), await readFile(cert)]));

  const port = await freePort();
  const login = (module, rest = '') =>
    `org.apache.kafka.common.security.${module} required${rest};`;
  kafka = await startLocalKafka(folder, {
    formatFlags: ['256', '512'].flatMap((bits) => [
      '--add-scram',
      `SCRAM-SHA-${bits}=[name=tocsin,password=${PASSWORD}]`,
    ]),
    amend: (properties) => ({
      ...properties,
      listeners: `${properties.listeners},SASL_SSL://127.0.0.1:${port}`,
      'listener.security.protocol.map':
        'PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL',
      'ssl.keystore.type': 'PEM',
      'ssl.keystore.location': both,
      'ssl.truststore.type': 'PEM',
      'ssl.truststore.location': cert,
      'sasl.enabled.mechanisms': 'PLAIN,SCRAM-SHA-256,SCRAM-SHA-512',
      'listener.name.sasl_ssl.ssl.client.auth': 'required',
      'listener.name.sasl_ssl.plain.sasl.jaas.config': login(
        'plain.PlainLoginModule',
        ` user_tocsin="${PASSWORD}"`,
      ),
      'listener.name.sasl_ssl.scram-sha-256.sasl.jaas.config': login('scram.ScramLoginModule'),
      'listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config': login('scram.ScramLoginModule'),
    }),
  });
  env = {
    ...ADMIN,
    TOCSIN_DATABASE_URL: await createDatabase(),
    TOCSIN_KAFKA_BROKERS: `127.0.0.1:${port}`,
    TOCSIN_KAFKA_PARTITIONS: '1',
    TOCSIN_KAFKA_CA_FILE: cert,
    TOCSIN_KAFKA_CERT_FILE: cert,
    TOCSIN_KAFKA_KEY_FILE: key,
    TOCSIN_KAFKA_SASL_MECHANISM: 'scram-sha-512',
    TOCSIN_KAFKA_USERNAME: 'tocsin',
    TOCSIN_KAFKA_PASSWORD: PASSWORD,
    TOCSIN_LOG_LEVEL: 'debug',
  };
});
afterAll(async () => {
  await kafka?.stop('SIGKILL');
  await rm(folder, { recursive: true });
});

async function migrate(changes) {
  const run = runForTest(['migrate'], { env: { ...env, TOCSIN_LOG_LEVEL: 'info', ...changes } });
  return [await run.exited, run.stderr || run.stdout];
}

it('carries an alert over mutual TLS and SCRAM, and never logs the password', async () => {
  const run = runForTest(['start', '--port', '0'], { env });
  const tocsin = await operate(await run.ready());
  expect(await tocsin.send(aDocument())).toMatchObject({ routed: true });
  expect(run.stderr).not.toContain(PASSWORD);
});

it.each(['plain', 'scram-sha-256'])('signs in with %s', async (mechanism) => {
  expect(await migrate({ TOCSIN_KAFKA_SASL_MECHANISM: mechanism })).toEqual([
    0,
    expect.stringContaining('The topics are in place.'),
  ]);
});

it('does not trust a broker that no known authority vouches for', async () => {
  expect(await migrate({ TOCSIN_KAFKA_CA_FILE: '' })).toEqual([
    1,
    expect.stringMatching(/^The topics cannot be made in Kafka: .*self-signed.*\n$/),
  ]);
});

it('does not start with a wrong password, and says why', async () => {
  const run = runForTest(['start', '--port', '0'], {
    env: { ...env, TOCSIN_KAFKA_PASSWORD: 'wrong' },
  });
  expect(await run.exited).toBe(1);
  expect(run.stderr.trim().split('\n').at(-1)).toMatch(
    /^The Kafka consumer of .* authentication failed/,
  );
});
