import { checkProfiles, type Finding, type ProfileName } from '@tocsin/cap';
import {
  readCertificates,
  resourceFindings,
  signatureFindings,
  UNVERIFIED,
} from '../documents/authenticity.js';
import { contentsOf, type InputOptions, type Item } from '../documents/contents.js';
import { FAILED, PASSED, WRONG_USE } from '../documents/exit-codes.js';
import { formatFindings, formatVerdict, hasError, inLineOrder } from '../documents/findings.js';
import { readInput, STANDARD_INPUT } from '../documents/input.js';
import { printable, printableJson, write } from '../documents/output.js';

export interface ValidateOptions extends InputOptions {
  profile?: ProfileName[];
  trust?: string;
  json?: boolean;
}

interface Checks extends InputOptions {
  profiles: ProfileName[];
  certificates: string[];
}

/** Gives the exit code. */
export async function validate(files: string[], options: ValidateOptions): Promise<number> {
  if ([...files, options.trust].filter((file) => file === STANDARD_INPUT).length > 1) {
    return refuse('Standard input can be read only once.');
  }
  const certificates = options.trust === undefined ? [] : await readCertificates(options.trust);
  if (!certificates) return refuse(`"${options.trust}" is not a file of certificates in PEM.`);
  const checks = { ...options, profiles: options.profile ?? [], certificates };

  const results = [];
  let exitCode = PASSED;
  for (const file of files) {
    const input = await readInput(file);
    const findings = 'bytes' in input ? await checkFile(input.bytes, checks) : [input.failure];
    const valid = !hasError(findings);
    if (!valid) exitCode = Math.max(exitCode, 'bytes' in input ? FAILED : WRONG_USE);
    if (options.json) results.push({ file, valid, findings });
    else
      await write(process.stdout, formatFindings(file, findings) + formatVerdict(file, findings));
  }
  if (options.json) await write(process.stdout, printableJson(results));
  return exitCode;
}

async function refuse(reason: string): Promise<number> {
  await write(process.stderr, `error: ${printable(reason)}\n`);
  return WRONG_USE;
}

async function checkFile(bytes: Uint8Array, checks: Checks): Promise<Finding[]> {
  const contents = contentsOf(bytes, checks);
  const findings = [contents.findings];
  for (const item of contents.items)
    findings.push((await checkAlert(item, checks)).map(item.locate));
  return inLineOrder(findings.flat());
}

async function checkAlert(item: Item, { profiles, certificates }: Checks): Promise<Finding[]> {
  const { reading } = item;
  if (!reading.alert) return reading.findings;
  const signature = await signatureFindings(item, certificates);
  return [
    ...reading.findings.filter(({ code }) => !signature || code !== UNVERIFIED),
    ...checkProfiles(reading.alert, profiles, { lineOf: (path) => reading.lineOf(path) }),
    ...(await resourceFindings(item)),
    ...(signature ?? []),
  ];
}
