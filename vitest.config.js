import { defineConfig } from 'vitest/config';

// Specs import the libraries' sources, so they need no build.
const conditions = ['@tocsin/source', 'node'];

export default defineConfig({
  ssr: { resolve: { conditions } },
  oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
  test: {
    include: ['{apps,libs}/*/src/**/*.spec.ts', 'test/**/*.spec.ts'],
    testTimeout: 60_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
