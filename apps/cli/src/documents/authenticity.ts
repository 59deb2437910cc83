import { decodeXml, type Finding } from '@tocsin/cap';
import type { Item } from './contents.js';
import { readInput } from './input.js';

const CERTIFICATE = /-----BEGIN CERTIFICATE-----[^-]*-----END CERTIFICATE-----/g;

/** The reader's notice that it saw a signature and left it alone. */
export const UNVERIFIED = 'signature-not-verified';

/** The cryptography takes longer to load than an alert takes to read, and few alerts need it. */
const loadTrust = (): Promise<typeof import('@tocsin/trust')> => import('@tocsin/trust');

/** The certificates in a PEM file. Undefined unless there is one, and all can be read. */
export async function readCertificates(file: string): Promise<string[] | undefined> {
  const input = await readInput(file);
  const certificates = 'bytes' in input ? input.bytes.toString().match(CERTIFICATE) : null;
  const { isCertificate } = await loadTrust();
  return certificates?.every((each) => isCertificate(each)) ? certificates : undefined;
}

export async function resourceFindings({ reading }: Item): Promise<Finding[]> {
  const { alert } = reading;
  if (!alert?.info.some(({ resource }) => resource.length > 0)) return [];
  return (await loadTrust()).checkResources(alert, (path) => reading.lineOf(path));
}

/** Undefined where there is no signature to check. */
export async function signatureFindings(
  { reading, xml }: Item,
  certificates: readonly string[],
): Promise<Finding[] | undefined> {
  const text = xml instanceof Uint8Array ? decodeXml(xml) : xml;
  if (!reading.alert || !text || !/[<:]Signature[\s/>]/.test(text)) return undefined;
  const { status, findings } = (await loadTrust()).verifySignatures(text, certificates, new Date());
  return status === 'absent' ? undefined : findings;
}
