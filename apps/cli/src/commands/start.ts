import { PostgresBus } from '@tocsin/bus';
import { SERVICES } from '@tocsin/contracts';
import { channelsWithoutProvider } from '@tocsin/platform';
import { showDemo } from '../demo/show.js';
import { seedDemo } from '../demo/seed.js';
import { ensureAdministrator } from '../runtime/first-administrator.js';
import { Lifetime } from '../runtime/lifetime.js';
import { checkPort, localUrl } from '../runtime/ports.js';
import { say } from '../runtime/say.js';
import { runServices } from '../runtime/services.js';
import { loadSettings } from '../runtime/settings.js';
import { makeDataFolder, openStorage } from '../runtime/storage.js';

export interface StartOptions {
  data: string;
  port: number;
  host: string;
  demo?: boolean;
}

export function start({ data, host, demo, ...options }: StartOptions): Promise<never> {
  return Lifetime.run(async (lifetime) => {
    const settings = loadSettings();
    const port = await checkPort(host, options.port);
    const url = localUrl(host, port);
    settings.TOCSIN_PUBLIC_URL ??= url;

    const { url: databaseUrl, database } = await openStorage(lifetime, settings, data);
    // Said at once: if a later step fails, there is no second chance to show the password.
    const administrator = await ensureAdministrator(database, settings);
    if (administrator) say(`Administrator  ${administrator}`);
    const demoSetUp = demo && (await seedDemo(database, await makeDataFolder(data)));

    const bus = await PostgresBus.open(databaseUrl, database);
    lifetime.onClose(() => bus.close());
    await runServices(lifetime, SERVICES, { settings, database, bus, host, port });

    if (demoSetUp) await showDemo(url, demoSetUp, lifetime.stopping);
    const sandboxed = channelsWithoutProvider(settings);
    say(
      '',
      `Tocsin is running at ${url}  (API docs: ${url}/docs)`,
      ...(sandboxed.length > 0
        ? [`SANDBOX: no provider is set for ${sandboxed.join(', ')}. Those messages reach nobody.`]
        : []),
      'Press Ctrl-C to stop.',
    );
    await lifetime.untilStopped();
    say('Stopping.');
  });
}
