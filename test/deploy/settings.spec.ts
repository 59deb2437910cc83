import { globSync } from 'node:fs';
import { expect, it } from 'vitest';
import { settingsSchema } from '../../libs/platform/src/index.js';
import { read, ROOT } from './tools.js';

it.each(['docker-compose.yml', 'k8s/**/*.yaml', 'docs/{deploying,runbook}.md'])(
  '%s names only real settings',
  (pattern) => {
    const names = globSync(pattern, { cwd: ROOT }).flatMap(
      (file) => read(file).match(/\b(TOCSIN|OTEL)_\w+/g) ?? [],
    );
    expect(names).not.toEqual([]);
    expect(names.filter((name) => !(name in settingsSchema.shape))).toEqual([]);
  },
);
