// Installs and builds whatever is out of date. It uses nothing but Node 20 and npm.
import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function npm(...words) {
  const { status } = spawnSync('npm', words, {
    stdio: 'inherit',
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

function changedAt(path) {
  return statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

// npm writes its own copy of the lockfile when an install has finished.
if (changedAt('node_modules/.package-lock.json') + 1000 < changedAt('package-lock.json')) {
  console.log('Installing dependencies. This takes a minute or two, once.');
  // Warnings are held back: those about Node 20 do not apply, because npm installs Node 24 here.
  npm(
    'ci',
    '--include=dev',
    '--include=optional',
    '--ignore-scripts',
    '--loglevel=error',
    '--no-audit',
    '--no-fund',
  );
}
if (!changedAt('apps/cli/dist/index.js')) console.log('Building.');
npm('run', '--silent', 'build');
