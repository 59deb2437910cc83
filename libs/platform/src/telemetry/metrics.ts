import { Counter, Gauge, Histogram, Registry, type LabelValues } from 'prom-client';
import { log } from '../log.js';

export const registry = new Registry();
const registers = [registry];

const SECONDS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 900, 3600];
const READING_LIMIT_MS = 4000;

export function counter<Label extends string>(
  name: string,
  help: string,
  labelNames: Label[],
): Counter<Label> {
  return new Counter({ name, help, labelNames, registers });
}

export function gauge<Label extends string>(
  name: string,
  help: string,
  labelNames: Label[],
): Gauge<Label> {
  return new Gauge({ name, help, labelNames, registers });
}

/** A histogram of seconds. */
export function timing<Label extends string>(
  name: string,
  help: string,
  labelNames: Label[],
): Histogram<Label> {
  return new Histogram({ name, help, labelNames, buckets: SECONDS, registers });
}

export interface Sample<Label extends string> {
  labels?: LabelValues<Label>;
  value: number;
}

/** A gauge that is read at each scrape. While it cannot be read it is absent, never a false zero. */
export function observedGauge<Label extends string>(
  name: string,
  help: string,
  labelNames: Label[],
  read: () => Promise<Sample<Label>[]>,
): void {
  new Gauge({
    name,
    help,
    labelNames,
    registers,
    async collect() {
      const late = new Promise<never>((_, reject) =>
        setTimeout(reject, READING_LIMIT_MS, new Error('timed out')).unref(),
      );
      const samples = await Promise.race([read(), late]).catch((error: unknown) => {
        log.warn({ metric: name, cause: String(error) }, 'a metric could not be read');
        return [];
      });
      this.reset();
      this.remove({});
      for (const { labels = {}, value } of samples) this.set(labels, value);
    },
  });
}
