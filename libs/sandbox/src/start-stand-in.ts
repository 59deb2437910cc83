import { fcm } from './fcm.js';
import { startHttpStandIn } from './http-stand-in.js';
import { startSmtpStandIn } from './smtp-stand-in.js';
import type { StandIn, StandInKind, StandInOptions } from './stand-in.js';
import { twilio } from './twilio.js';
import { webhook } from './webhook.js';

const HTTP_SERVICES = { sms: twilio, push: fcm, webhook };

/** Starts a provider's stand-in on a free loopback port. */
export function startStandIn(kind: StandInKind, options: StandInOptions): Promise<StandIn> {
  return kind === 'email'
    ? startSmtpStandIn(options)
    : startHttpStandIn(HTTP_SERVICES[kind], options);
}
