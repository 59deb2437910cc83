import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { findTool } from '../../../../test/deploy/tools.js';

const tool = findTool('xmlsec1');

export const hasXmlsec = Boolean(tool);

/** Runs xmlsec1 in a new folder that holds the given files. */
export function xmlsec(command: string, files: Record<string, string | Buffer>) {
  const cwd = mkdtempSync(join(tmpdir(), 'tocsin-xmlsec-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
    // Loading the system's certificates would take most of each run, and none is wanted.
    const env = { ...process.env, SSL_CERT_FILE: devNull };
    return tool(command.split(' '), { cwd, env });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** What xmlsec1 prints, for a command that has to succeed. */
export function xmlsecOutput(command: string, files: Record<string, string | Buffer>): string {
  const { status, stdout, output } = xmlsec(command, files);
  if (status !== 0) throw new Error(output);
  return stdout;
}
