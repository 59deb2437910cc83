import type { AddressInfo } from 'node:net';
import { serveMetrics, startTracing, type Settings } from '@tocsin/platform';
import type { Lifetime } from './lifetime.js';
import { listenError } from './ports.js';

export async function runTracing(
  lifetime: Lifetime,
  name: string,
  settings: Settings,
): Promise<void> {
  lifetime.onClose(await startTracing(name, settings.OTEL_EXPORTER_OTLP_ENDPOINT));
}

/** Returns the port that it listens on. */
export async function runMetrics(
  lifetime: Lifetime,
  host: string,
  port: number,
  read: () => Promise<string>,
): Promise<number> {
  const server = await serveMetrics(host, port, read).catch((cause: unknown) => {
    throw listenError(cause, host, port, 'TOCSIN_METRICS_PORT');
  });
  lifetime.onClose(() => Promise.resolve(server.close()));
  return (server.address() as AddressInfo).port;
}
