import type { Type } from '@nestjs/common';
import { BusModule, BusServer, Dispatcher, type Bus } from '@tocsin/bus';
import type { Channel, Service } from '@tocsin/contracts';
import { createApp, PlatformModule, type Settings } from '@tocsin/platform';
import type { DataSource } from 'typeorm';
import type { Lifetime } from './lifetime.js';
import { listenError } from './ports.js';

const delivery = (channel: Channel) => async (): Promise<Type> =>
  (await import('@tocsin/delivery')).deliveryModule(channel);

const MODULES: Record<Service, () => Promise<Type>> = {
  ingest: async () => (await import('@tocsin/ingest')).IngestModule,
  validation: async () => (await import('@tocsin/validation')).ValidationModule,
  approval: async () => (await import('@tocsin/approval')).ApprovalModule,
  routing: async () => (await import('@tocsin/routing')).RoutingModule,
  'delivery-sms': delivery('sms'),
  'delivery-email': delivery('email'),
  'delivery-push': delivery('push'),
  'delivery-webhook': delivery('webhook'),
  portal: async () => (await import('@tocsin/portal')).PortalModule,
  publisher: async () => (await import('@tocsin/publisher')).PublisherModule,
};

class RootModule {}

interface Surroundings {
  settings: Settings;
  database: DataSource;
  bus: Bus;
  host: string;
  port: number;
}

/** Runs any set of services in this process, behind one port. */
export async function runServices(
  lifetime: Lifetime,
  services: readonly Service[],
  surroundings: Surroundings,
): Promise<void> {
  const { settings, database, bus, host, port } = surroundings;
  const modules = await Promise.all(services.map((service) => MODULES[service]()));
  const app = await createApp({
    module: RootModule,
    imports: [PlatformModule.with(settings, database), BusModule.with(bus), ...modules],
  });
  lifetime.onClose(() => app.close());

  app.connectMicroservice({ strategy: new BusServer(bus, new Dispatcher(bus, database)) });
  await app.init();
  await app.startAllMicroservices();
  await app.listen(port, host).catch((cause: unknown) => {
    throw listenError(cause, host, port);
  });
}
