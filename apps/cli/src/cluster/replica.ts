import { spawn, type ChildProcess } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Service } from '@tocsin/contracts';
import { log, StartError } from '@tocsin/platform';

const RESTART_PAUSE_MS = 1000;
const PROBE_EVERY_MS = 3000;

/** What `tocsin serve` tells its parent when it is up. */
export interface Ports {
  port: number;
  metricsPort: number;
}

/** One `tocsin serve` process, started again whenever it ends or fails its liveness probe. */
export class Replica {
  /** Undefined while it is not up. */
  ports: Ports | undefined;
  private child: ChildProcess | undefined;
  private running: Promise<void> | undefined;
  private stopping = false;

  constructor(
    readonly service: Service,
    readonly name: string,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  /** Resolves when it is first up, and rejects if it ends before that. */
  start(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.running = this.keepRunning(resolve).catch(reject);
    });
  }

  async stop(): Promise<void> {
    this.stopping = true;
    this.child?.kill('SIGTERM');
    await this.running;
  }

  private async keepRunning(onUp: () => void): Promise<void> {
    let hasBeenUp = false;
    const probe = setInterval(() => void this.probe(), PROBE_EVERY_MS).unref();
    while (!this.stopping) {
      const ending = await this.runOnce(() => {
        hasBeenUp = true;
        onUp();
      });
      if (this.stopping) break;
      if (!hasBeenUp)
        throw new StartError(`The ${this.service} service did not start, for the reason above.`);
      log.error({ replica: this.name, ending }, 'a service ended, and is started again');
      await sleep(RESTART_PAUSE_MS);
    }
    clearInterval(probe);
  }

  private runOnce(onUp: () => void): Promise<string | number | null> {
    const words = [
      process.argv[1] ?? '',
      'serve',
      this.service,
      '--host',
      '127.0.0.1',
      '--port',
      '0',
    ];
    // The channel carries its ports, and its closing ends the child if this process is killed.
    const child = spawn(process.execPath, words, {
      env: this.env,
      detached: true,
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.child = child;
    child.once('message', (ports: Ports) => {
      this.ports = ports;
      log.info({ replica: this.name, pid: child.pid, ...ports }, 'service started');
      onUp();
    });
    return new Promise((resolve) =>
      child.once('close', (code, signal) => {
        this.ports = undefined;
        resolve(code ?? signal);
      }),
    );
  }

  /** Only a plain "no" counts. A process that is slow to answer is busy sending. */
  private async probe(): Promise<void> {
    const { ports, child } = this;
    if (!ports) return;
    const answer = await fetch(`http://127.0.0.1:${ports.port}/healthz`, { method: 'HEAD' }).catch(
      () => undefined,
    );
    if (answer?.status === 503) child?.kill('SIGTERM');
  }
}
