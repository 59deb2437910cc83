import { defineConfig } from 'vitest/config';

// Specs import the libraries' sources. Only the end-to-end tests run the build.
const conditions = ['@tocsin/source', 'node'];

export default defineConfig({
  ssr: { resolve: { conditions } },
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    include: ['{apps,libs}/*/src/**/*.spec.ts', 'test/**/*.spec.ts'],
    globalSetup: 'test/support/global-setup.ts',
    setupFiles: 'test/support/quiet-log.ts',
    testTimeout: 60_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000, interval: 50 } },
    maxWorkers: 2,
  },
});
