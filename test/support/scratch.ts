import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { runTocsin } from './command.js';

/** A folder that only its owner can enter, removed when the test ends. */
export async function scratchFolder() {
  const folder = await mkdtemp(join(tmpdir(), 'tocsin-test-'));
  onTestFinished(() => rm(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs tocsin, and stops it when the test ends. */
export function runForTest(words, options) {
  const run = runTocsin(words, options);
  onTestFinished(() => run.stop());
  return run;
}
