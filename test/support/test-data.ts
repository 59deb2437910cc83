import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const folder = process.env.TOCSIN_TEST_DATA;

/** Real alerts and the OASIS schemas belong to others, so they live outside the repository. */
export const hasTestData = Boolean(folder);

export const testDataPath = (...parts) => join(folder, ...parts);

export const readTestData = (...parts) => readFileSync(testDataPath(...parts));
