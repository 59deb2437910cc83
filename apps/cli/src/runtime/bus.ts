import { openBus, type Bus } from '@tocsin/bus';
import type { Settings } from '@tocsin/platform';
import type { Lifetime } from './lifetime.js';
import type { Storage } from './storage.js';

export async function runBus(
  lifetime: Lifetime,
  settings: Settings,
  { url, database }: Storage,
): Promise<Bus> {
  const bus = await openBus(settings, url, database);
  lifetime.onClose(() => bus.close());
  return bus;
}
