import { type Finding, UnwritableAlertError } from '@tocsin/cap';
import { type Contents, contentsOf, type InputOptions } from '../documents/contents.js';
import { FAILED, PASSED, WRONG_USE } from '../documents/exit-codes.js';
import { documentFinding, formatFindings, hasError, inLineOrder } from '../documents/findings.js';
import { type OutputFormat, WRITERS } from '../documents/formats.js';
import { readInput } from '../documents/input.js';
import { write } from '../documents/output.js';

export interface ConvertOptions extends InputOptions {
  to: OutputFormat;
}

interface Conversion {
  output?: string | Uint8Array;
  findings: Finding[];
}

/** Gives the exit code. */
export async function convert(file: string, options: ConvertOptions): Promise<number> {
  if (options.to === 'uper' && process.stdout.isTTY) {
    await write(process.stderr, 'error: UPER is binary. Send the output to a file or a pipe.\n');
    return WRONG_USE;
  }
  const input = await readInput(file);
  if ('failure' in input) {
    await write(process.stderr, formatFindings(file, [input.failure]));
    return WRONG_USE;
  }

  const contents = contentsOf(input.bytes, options);
  const read = inLineOrder([
    ...contents.findings,
    ...contents.items.flatMap(({ reading, locate }) => reading.findings.map(locate)),
  ]);
  // Strict reading gives all or nothing. Lenient reading gives the alerts that it could read.
  const conversion = hasError(read) && !options.lenient ? undefined : render(contents, options);
  const findings = [...read, ...(conversion?.findings ?? [])];

  await write(process.stderr, formatFindings(file, findings));
  if (conversion?.output) await write(process.stdout, conversion.output);
  return hasError(findings) ? FAILED : PASSED;
}

function render({ isList, items }: Contents, { to, uperVersion }: ConvertOptions): Conversion {
  const writer = WRITERS[to];
  const alerts = items.flatMap(({ reading }) => reading.alert ?? []);
  const first = items.find(({ reading }) => reading.alert);
  if (!first?.reading.alert) return { findings: [] };
  if (isList && writer.many) return { output: writer.many(alerts), findings: [] };

  const notice = `The file holds ${alerts.length} alerts, and only the first is written, because --to ${to} takes one. Use --to json or --to geojson for all of them.`;
  const findings = alerts.length > 1 ? [documentFinding('warning', 'alerts-left-out', notice)] : [];
  try {
    return { output: writer.one(first.reading.alert, uperVersion), findings };
  } catch (error) {
    if (!(error instanceof UnwritableAlertError)) throw error;
    const { path, message } = error;
    const line = first.reading.lineOf(path);
    return {
      findings: [first.locate({ level: 'error', code: 'unwritable', path, line, message })],
    };
  }
}
