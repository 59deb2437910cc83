import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readFile, rename, rm } from 'node:fs/promises';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { StartError } from '@tocsin/platform';
import { say } from '../runtime/say.js';

const run = promisify(execFile);
const POM = fileURLToPath(new URL('../../../../deploy/kafka/pom.xml', import.meta.url));
const OLDEST_JAVA = 17;

export async function findJava(): Promise<string> {
  const { JAVA_HOME } = process.env;
  const java = JAVA_HOME ? join(JAVA_HOME, 'bin/java') : 'java';
  const { stderr } = await run(java, ['-version']).catch(() => ({ stderr: '' }));
  if (Number(/version "(\d+)/.exec(stderr)?.[1]) >= OLDEST_JAVA) return java;
  throw new StartError(
    `Kafka needs Java ${OLDEST_JAVA} or later, so install it (Debian: apt install default-jre-headless; macOS: brew install openjdk).`,
  );
}

/** Returns the folder of the broker's jars, which Maven fetches the first time. */
export async function fetchKafka(signal?: AbortSignal): Promise<string> {
  const recipe = createHash('sha256')
    .update(await readFile(POM))
    .digest('hex')
    .slice(0, 12);
  const folder = join(
    process.env.XDG_CACHE_HOME || join(homedir(), '.cache'),
    'tocsin',
    `kafka-${recipe}`,
  );
  if (existsSync(folder)) return folder;

  await run('mvn', ['--version']).catch((cause: unknown) => {
    const advice = 'so install it (Debian: apt install maven; macOS: brew install maven)';
    throw new StartError(`Kafka is fetched with Maven, ${advice}.`, { cause });
  });
  say('Fetching Kafka with Maven. This takes a minute, once.');
  await mkdir(dirname(folder), { recursive: true });
  const unfinished = await mkdtemp(`${folder}-`);
  try {
    const goal = [
      'dependency:copy-dependencies',
      '-DincludeScope=runtime',
      `-DoutputDirectory=${unfinished}`,
    ];
    await run('mvn', ['--batch-mode', '--quiet', '--file', POM, ...goal], { signal });
    await rename(unfinished, folder);
  } catch (cause) {
    await rm(unfinished, { recursive: true, force: true });
    if (existsSync(folder)) return folder;
    const { stdout = '', message } = cause as Error & { stdout?: string };
    const reason = /ERROR\S* (.+?)( -> \[Help.*)?$/m.exec(stdout)?.[1] ?? message.split('\n')[0];
    throw new StartError(`Maven could not fetch Kafka: ${reason}.`, { cause });
  }
  return folder;
}
