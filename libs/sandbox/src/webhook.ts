import type { HttpService } from './http-stand-in.js';

const CREDENTIAL_HEADERS = new Set(['authorization', 'proxy-authorization', 'cookie']);

/** A subscriber's endpoint. It takes a POST at any path. */
export const webhook: HttpService = {
  read({ method, path, headers, body }) {
    if (method !== 'POST') return { rejection: { status: 405 } };
    const kept = Object.entries(headers).filter(([name]) => !CREDENTIAL_HEADERS.has(name));
    const details = { headers: Object.fromEntries(kept) };
    return {
      message: { channel: 'webhook', to: path, text: body, details },
      success: { status: 204 },
    };
  },
  failures: {
    unavailable: { status: 503 },
    'rate-limited': { status: 429 },
    refused: { status: 410 },
  },
};
