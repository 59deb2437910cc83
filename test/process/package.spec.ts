import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rm, symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { GOOD } from '../../libs/cap/src/testing/fixture.js';
import { makeSigner } from '../../libs/trust/src/testing/keys.js';
import { ROOT } from '../support/command.js';

const read = (...path) => readFileSync(join(ROOT, ...path), 'utf8');
const manifest = JSON.parse(read('package.json'));
const examples = (language) =>
  [...read('docs/library.md').matchAll(/^```(\w+)\n([^]*?)^```/gm)]
    .filter(([, name]) => name === language)
    .map(([, , code]) => code);

let project;

async function run(command, ...words) {
  const PATH = [join(project, 'bin'), dirname(process.execPath), process.env.PATH].join(':');
  const env = { PATH, HOME: project };
  return (await promisify(execFile)(command, words, { cwd: project, env })).stdout;
}

/** Installs as npm would, but with the checkout's copies of other packages, so with no network. */
beforeAll(async () => {
  project = await mkdtemp(join(tmpdir(), 'tocsin-package-'));
  const installed = join(project, 'node_modules/tocsin');
  await mkdir(installed, { recursive: true });
  const tarball = await run('npm', 'pack', ROOT, '--ignore-scripts', '--offline', '--silent');
  await run('tar', '-xzf', tarball.trim(), '-C', installed, '--strip-components=1');

  const link = async (target, path) => {
    await mkdir(dirname(join(project, path)), { recursive: true });
    await symlink(target, join(project, path));
  };
  await link(join(installed, manifest.bin.tocsin), 'bin/tocsin');
  for (const name of [...Object.keys(manifest.dependencies), '@types/node']) {
    if (name.startsWith('@tocsin/')) continue;
    await link(join(ROOT, 'node_modules', name), `node_modules/${name}`);
  }

  const { privateKey, certificate } = makeSigner('ec');
  const files = {
    'package.json': '{ "type": "module" }',
    'alert.xml': GOOD,
    'feed.xml': `<feed><entry><content><![CDATA[${GOOD}]]></content></entry></feed>`,
    'key.pem': privateKey,
    'certificate.pem': certificate,
  };
  for (const [name, text] of Object.entries(files)) await writeFile(join(project, name), text);
});

afterAll(() => rm(project, { recursive: true, force: true }));

it('bundles every workspace package that the command needs', async () => {
  const bundled = await readdir(join(project, 'node_modules/tocsin/node_modules/@tocsin'));
  const needed = ['cli', ...bundled].flatMap((name) => {
    const { dependencies = {} } = JSON.parse(read('node_modules/@tocsin', name, 'package.json'));
    return Object.keys(dependencies);
  });
  expect(bundled.map((name) => `@tocsin/${name}`)).toEqual(expect.arrayContaining(needed));
});

it("prints what the manual's examples say in their comments", async () => {
  expect(examples('js')).not.toEqual([]);
  for (const code of examples('js')) {
    const promised = [...code.matchAll(/\); \/\/ (.*\n)/g)].map(([, line]) => line).join('');
    expect(await run(process.execPath, '--input-type=module', '--eval', code)).toBe(promised);
  }
});

it("runs the manual's commands", async () => {
  const output = await run('sh', '-ec', examples('sh').join(''));
  expect(output).toMatch(/^alert\.xml: valid\n[^]*"FeatureCollection"/);
  expect(output.slice(-GOOD.length)).toBe(GOOD);
});

it('has types', async () => {
  const program = `import { type Alert, readCap } from 'tocsin/cap';
    import { checkResources } from 'tocsin/trust';
    const alert: Alert | undefined = readCap('').alert;
    if (alert) checkResources(alert);
    // @ts-expect-error The types are real.
    checkResources('alert');`;
  await writeFile(join(project, 'program.ts'), program);
  const options =
    '--noEmit --strict --module nodenext --lib es2022 --types node --skipLibCheck'.split(' ');
  expect(await run(join(ROOT, 'node_modules/.bin/tsc'), ...options, 'program.ts')).toBe('');
});
