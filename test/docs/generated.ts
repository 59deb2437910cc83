import { readFile } from 'node:fs/promises';
import { format, resolveConfig } from 'prettier';
import { expect } from 'vitest';
import { ROOT } from '../support/command.js';

const MARK = '<!-- The rest of this page is written by "npm run docs". -->';

export function table(header, rows) {
  return [header, header.map(() => '---'), ...rows]
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n');
}

/** Fails if the end of the page is out of date. `npm run docs` rewrites it instead. */
export async function expectSection(page, markdown) {
  const filepath = `${ROOT}/docs/${page}`;
  const [introduction] = (await readFile(filepath, 'utf8')).split(MARK);
  const options = { ...(await resolveConfig(filepath)), filepath };
  await expect(await format(`${introduction}${MARK}\n\n${markdown}`, options)).toMatchFileSnapshot(
    filepath,
  );
}
