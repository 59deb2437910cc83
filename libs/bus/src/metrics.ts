import { counter, gauge, timing } from '@tocsin/platform';

export const queueWait = timing(
  'tocsin_queue_wait_seconds',
  'Time from when a message was due until its handler began.',
  ['topic', 'consumer'],
);

export const handlerFailures = counter(
  'tocsin_handler_failures_total',
  'Messages that a handler failed on or could not read.',
  ['topic', 'consumer'],
);

export const consumerUp = gauge(
  'tocsin_consumer_up',
  'Whether this process is connected to the bus for a service.',
  ['consumer'],
);
