import { createReadStream } from 'node:fs';
import { type Finding, MAX_DOCUMENT_BYTES } from '@tocsin/cap';
import { documentFinding } from './findings.js';

export const STANDARD_INPUT = '-';

const REASONS = new Map([
  ['ENOENT', 'There is no such file. Check its name.'],
  ['EISDIR', 'This is a folder. Name the files in it.'],
  ['EACCES', 'You may not read this file. Check its permissions.'],
]);

/** Reads only until it is past the size limit, so that an endless input cannot fill the memory. */
export async function readInput(file: string): Promise<{ bytes: Buffer } | { failure: Finding }> {
  const chunks: Buffer[] = [];
  let length = 0;
  try {
    const stream = file === STANDARD_INPUT ? process.stdin : createReadStream(file);
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      length += chunk.length;
      if (length > MAX_DOCUMENT_BYTES) break;
    }
    return { bytes: Buffer.concat(chunks) };
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    const reason = REASONS.get(code) ?? `The file cannot be read: ${message}.`;
    return { failure: documentFinding('error', 'file-unreadable', reason) };
  }
}
