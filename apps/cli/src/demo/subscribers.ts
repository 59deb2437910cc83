import { newSubscriberSchema, type Addresses, type NewSubscriber } from '@tocsin/contracts';
import { ISLANDS } from './islands.js';

/** No Maldivian number starts with 0, and the .example domain belongs to nobody. */
function addressesOf(serial: number): Addresses {
  const id = String(serial).padStart(4, '0');
  return {
    sms: `+960000${id}`,
    ...(serial % 2 === 0 && { push: `demo-device-${id}` }),
    ...(serial % 3 === 0 && { email: `resident-${id}@tocsin.example` }),
    ...(serial % 25 === 0 && { webhook: `https://council-${id}.tocsin.example/warnings` }),
  };
}

/** The same invented people every time. Each is in a group named for their island. */
export function demoSubscribers(): NewSubscriber[] {
  const residents = ISLANDS.flatMap((island) =>
    Array.from({ length: island.subscribers }, (_, index) => ({ island, index })),
  );
  return residents.map(({ island, index }, serial) => {
    // A spiral of about 200 m around the island's centre.
    const radius = 0.002 * Math.sqrt(index / island.subscribers);
    const point = {
      lat: island.lat + radius * Math.sin(index * 2.4),
      lon: island.lon + radius * Math.cos(index * 2.4),
    };
    return newSubscriberSchema.parse({
      name: `Demo resident ${index + 1} of ${island.name}`,
      channels: addressesOf(serial),
      language: serial % 4 === 0 ? 'en' : 'dv',
      places: [{ point }],
      minSeverity: serial % 10 === 9 ? 'Extreme' : null,
      groups: [island.name],
    });
  });
}
