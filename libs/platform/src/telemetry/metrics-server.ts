import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { collectDefaultMetrics } from 'prom-client';
import { registry } from './metrics.js';

/** Starts measuring the process itself, and returns the reader of all its metrics. */
export function processMetrics(): () => Promise<string> {
  collectDefaultMetrics({ register: registry });
  return () => registry.metrics();
}

/** Metrics have a port of their own, so that they are never behind the public one. */
export async function serveMetrics(
  host: string,
  port: number,
  read: () => Promise<string>,
): Promise<Server> {
  const server = createServer((request, response) => {
    if (request.url?.split('?')[0] !== '/metrics') {
      response.writeHead(404).end();
      return;
    }
    read().then(
      (text) => response.writeHead(200, { 'content-type': registry.contentType }).end(text),
      () => response.writeHead(500).end(),
    );
  });
  await once(server.listen(port, host), 'listening');
  return server;
}
