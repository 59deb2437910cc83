import type { AddressInfo } from 'node:net';
import { createGateway, type Upstreams } from '@tocsin/gateway';
import type { Lifetime } from './lifetime.js';
import { listenError } from './ports.js';

/** Returns the port that it listens on. */
export async function runGateway(
  lifetime: Lifetime,
  upstreams: Upstreams,
  host: string,
  port: number,
): Promise<number> {
  const gateway = await createGateway(upstreams);
  lifetime.onClose(() => gateway.close());
  await gateway.listen({ host, port }).catch((cause: unknown) => {
    throw listenError(cause, host, port);
  });
  return (gateway.server.address() as AddressInfo).port;
}
