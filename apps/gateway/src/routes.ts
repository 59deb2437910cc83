import type { Service } from '@tocsin/contracts';

const OWNERS: [path: RegExp, service: Service][] = [
  [/^\/api\/v1\/cap$/, 'ingest'],
  [/^\/api\/v1\/alerts\/[^/]+\/(approve|decline)$/, 'approval'],
  [/^\/cap\//, 'publisher'],
];

/** The service that answers a path. The portal has the rest, and says so where there is nothing. */
export function ownerOf(path: string): Service {
  return OWNERS.find(([pattern]) => pattern.test(path))?.[1] ?? 'portal';
}
