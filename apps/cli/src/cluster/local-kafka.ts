import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { StartError } from '@tocsin/platform';
import { freePort } from '../runtime/ports.js';
import {
  brokerProperties,
  formatProperties,
  LOG_PROPERTIES,
  STARTED,
  type Properties,
} from './kafka-config.js';
import { fetchKafka, findJava } from './kafka-jars.js';

const run = promisify(execFile);

export interface LocalKafka {
  port: number;
  /** Resolves when the broker's process has ended, for whatever reason. */
  ended: Promise<unknown>;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

interface Options {
  port?: number;
  signal?: AbortSignal;
  /** Changes the broker's configuration. */
  amend?: (properties: Properties) => Properties;
  formatFlags?: string[];
}

/** Runs a real Kafka broker on loopback, with its data and its log in `folder`. */
export async function startLocalKafka(folder: string, options: Options = {}): Promise<LocalKafka> {
  const {
    port = await freePort(),
    signal,
    amend = (properties) => properties,
    formatFlags = [],
  } = options;
  const java = await findJava();
  const jars = await fetchKafka(signal);
  await mkdir(folder, { recursive: true });
  await endLeftover(folder);

  const configFile = join(folder, 'server.properties');
  await writeFile(configFile, formatProperties(amend(brokerProperties(port, await freePort()))));
  await writeFile(join(folder, 'log4j2.properties'), formatProperties(LOG_PROPERTIES));
  const flags = [
    '-Xmx512m',
    '-XX:+UseSerialGC',
    '-XX:TieredStopAtLevel=1',
    '-Dlog4j2.configurationFile=log4j2.properties',
    '-cp',
    join(jars, '*'),
  ];

  if (!existsSync(join(folder, 'data/meta.properties'))) {
    const clusterId = `--cluster-id=${randomBytes(16).toString('base64url')}`;
    await run(
      java,
      [
        ...flags,
        'kafka.tools.StorageTool',
        'format',
        clusterId,
        '--config',
        configFile,
        ...formatFlags,
      ],
      { cwd: folder },
    ).catch((cause: Error & { stderr?: string }) => {
      throw new StartError(`Kafka's data folder cannot be made: ${cause.stderr?.split('\n')[0]}.`, {
        cause,
      });
    });
  }

  const logFile = join(folder, 'server.log');
  const output = await open(logFile, 'w');
  // In a group of its own, Ctrl-C does not reach it before the services have finished.
  const broker = spawn(java, [...flags, 'kafka.Kafka', configFile], {
    cwd: folder,
    detached: true,
    stdio: ['ignore', output.fd, output.fd],
  });
  const ended = new Promise((resolve) => broker.once('close', resolve));
  await output.close();
  await writeFile(join(folder, 'broker.pid'), String(broker.pid));

  while (!signal?.aborted && !(await readFile(logFile, 'utf8')).includes(STARTED)) {
    if (broker.exitCode !== null || broker.signalCode)
      throw new StartError(`Kafka did not start: see ${logFile}.`);
    await sleep(100);
  }
  return {
    port,
    ended,
    async stop(how = 'SIGTERM') {
      broker.kill(how);
      await ended;
    },
  };
}

/** A broker outlives a killed Tocsin. It is known by its pid and by this folder in its command line. */
async function endLeftover(folder: string): Promise<void> {
  const pid = Number(await readFile(join(folder, 'broker.pid'), 'utf8').catch(() => 0));
  const isOurs = async (): Promise<boolean> => {
    const command = await readFile(`/proc/${pid}/cmdline`, 'utf8')
      .catch(async () => (await run('ps', ['-ww', '-o', 'command=', '-p', String(pid)])).stdout)
      .catch(() => '');
    return command.includes('kafka.Kafka') && command.includes(join(folder, 'server.properties'));
  };
  if (!pid || !(await isOurs())) return;
  process.kill(pid, 'SIGTERM');
  while (await isOurs()) await sleep(100);
}
