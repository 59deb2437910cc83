import { expect, it } from 'vitest';
import { readSettings, settingsSchema } from '../../libs/platform/src/index.js';
import { expectSection, table } from './generated.js';

it('docs/settings.md lists every setting', async () => {
  const defaults = readSettings({});
  const rows = Object.entries(settingsSchema.shape).map(([name, schema]) => [
    `\`${name}\``,
    String(defaults[name] ?? '') && `\`${defaults[name]}\``,
    schema.description,
  ]);
  expect(rows.filter(([, , meaning]) => !meaning)).toEqual([]);
  await expectSection('settings.md', table(['Variable', 'Default', 'Meaning'], rows));
});
