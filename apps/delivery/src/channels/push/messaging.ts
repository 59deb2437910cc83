import { randomUUID } from 'node:crypto';
import { Agent } from 'node:https';
import { connect, type Socket } from 'node:net';
import { cert, deleteApp, initializeApp, type Credential } from 'firebase-admin/app';
import { getMessaging, type Messaging } from 'firebase-admin/messaging';

export interface PushOptions {
  projectId: string;
  /** Needed unless `baseUrl` is set. */
  serviceAccount?: { clientEmail: string; privateKey: string };
  /** The `http://` origin of a stand-in. Nothing else is then dialled, not even for OAuth. */
  baseUrl?: string;
}

const AGENT_OPTIONS = { keepAlive: true, timeout: 30_000 };

const STAND_IN_CREDENTIAL: Credential = {
  getAccessToken: () => Promise.resolve({ access_token: 'stand-in-token', expires_in: 3600 }),
};

/** The SDK's host is fixed, so the only way to a stand-in is an agent that dials it instead. */
class StandInAgent extends Agent {
  constructor(private readonly origin: URL) {
    super(AGENT_OPTIONS);
    if (origin.protocol !== 'http:') throw new Error('A push stand-in needs an http:// URL.');
  }

  override createConnection(): Socket {
    const host = this.origin.hostname.replace(/^\[|\]$/g, '');
    return connect({ host, port: Number(this.origin.port || 80), noDelay: true });
  }
}

export function openMessaging(options: PushOptions): {
  messaging: Messaging;
  close: () => Promise<void>;
} {
  const { projectId, baseUrl } = options;
  const httpAgent = baseUrl ? new StandInAgent(new URL(baseUrl)) : new Agent(AGENT_OPTIONS);
  const credential = credentialOf(options);
  const app = initializeApp({ projectId, credential, httpAgent }, `tocsin-${randomUUID()}`);
  const messaging = getMessaging(app);
  // The HTTP/2 transport ignores the agent and dials Google.
  messaging.enableLegacyHttpTransport();
  disableRetries(messaging);

  let closed: Promise<void> | undefined;
  const close = (): Promise<void> => (closed ??= deleteApp(app).then(() => httpAgent.destroy()));
  return { messaging, close };
}

function credentialOf({ projectId, serviceAccount, baseUrl }: PushOptions): Credential {
  if (baseUrl) return STAND_IN_CREDENTIAL;
  // Given no credential, the SDK would go looking for a metadata server.
  if (!serviceAccount) throw new Error('Push through FCM needs a service account.');
  return cert({ projectId, ...serviceAccount });
}

/**
 * The SDK repeats a request after a 503 or a reset, for up to four minutes and beyond recall, so a
 * warning could go out after its Cancel. It has no setting for this. A spec counts the requests,
 * and so notices if an upgrade moves this private field.
 */
function disableRetries(messaging: Messaging): void {
  const { messagingRequestHandler } = messaging as unknown as {
    messagingRequestHandler: { httpClient: { retry: unknown } };
  };
  messagingRequestHandler.httpClient.retry = undefined;
}
