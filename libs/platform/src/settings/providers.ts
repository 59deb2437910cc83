import { CHANNELS, type Channel } from '@tocsin/contracts';
import type { Settings } from './schema.js';

/** The channels whose messages can only go to the sandbox. */
export function channelsWithoutProvider(settings: Settings): Channel[] {
  const configured: Record<Channel, unknown> = {
    sms: settings.TOCSIN_TWILIO_ACCOUNT_SID,
    email: settings.TOCSIN_SMTP_URL,
    push: settings.TOCSIN_FCM_CREDENTIALS_FILE ?? settings.TOCSIN_FCM_BASE_URL,
    webhook: true,
  };
  return CHANNELS.filter((channel) => !configured[channel]);
}
