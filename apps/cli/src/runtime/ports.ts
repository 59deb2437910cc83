import { once } from 'node:events';
import { createServer, isIPv6, type AddressInfo } from 'node:net';
import { StartError } from '@tocsin/platform';

export function listenError(
  cause: unknown,
  host: string,
  port: number,
  option = '--port',
): StartError {
  const { code } = cause as NodeJS.ErrnoException;
  if (code === 'EADDRINUSE')
    return new StartError(`Port ${port} is taken, so choose another with ${option}.`, { cause });
  if (code === 'EACCES')
    return new StartError(`This user may not use port ${port}, so choose another with ${option}.`, {
      cause,
    });
  return new StartError(
    `Tocsin cannot listen on ${host} (${code}), so choose another address with --host.`,
    { cause },
  );
}

/** Fails before anything else has started if the port is taken, and turns 0 into a free one. */
export async function checkPort(host: string, port: number): Promise<number> {
  if (port === 0) return pickPort(host);
  const server = createServer().listen(port, host);
  await once(server, 'listening').catch((cause: unknown) => {
    throw listenError(cause, host, port);
  });
  const address = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return address.port;
}

/** Below the range that the system hands out, where any socket could take it before it is used. */
async function pickPort(host: string, triesLeft = 50): Promise<number> {
  try {
    return await checkPort(host, 10_000 + Math.floor(Math.random() * 22_000));
  } catch (error) {
    if (triesLeft === 0) throw error;
    return pickPort(host, triesLeft - 1);
  }
}

export function freePort(): Promise<number> {
  return checkPort('127.0.0.1', 0);
}

/** The address at which this machine reaches a server that listens on `host`. */
export function localUrl(host: string, port: number): string {
  const name = host === '0.0.0.0' || host === '::' ? '127.0.0.1' : host;
  return `http://${isIPv6(name) ? `[${name}]` : name}:${port}`;
}
