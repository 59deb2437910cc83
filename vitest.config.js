import { defineConfig } from 'vitest/config';

// Specs import the libraries' sources. Those under test/ run the built command.
const conditions = ['@tocsin/source', 'node'];

const ON_BOTH_BUSES = ['test/e2e/*.spec.ts', 'libs/bus/src/bus.spec.ts'];
const NEED_KAFKA = ['test/kafka/*.spec.ts', 'test/drill/*.spec.ts'];

function project(name, globalSetup, files) {
  return {
    ssr: { resolve: { conditions } },
    oxc: { decorator: { legacy: true, emitDecoratorMetadata: true } },
    test: {
      name,
      globalSetup,
      setupFiles: 'test/support/quiet-log.ts',
      testTimeout: 120_000,
      hookTimeout: 120_000,
      expect: { poll: { timeout: 45_000, interval: 50 } },
      ...files,
    },
  };
}

export default defineConfig({
  test: {
    // One more than CI has cores, because many tests spend their time waiting for a timer.
    maxWorkers: 3,
    projects: [
      project('main', ['test/support/set-up-postgres.ts'], {
        include: ['{apps,libs}/*/src/**/*.spec.ts', 'test/**/*.spec.ts'],
        exclude: NEED_KAFKA,
      }),
      project('kafka', ['test/support/set-up-postgres.ts', 'test/support/set-up-kafka.ts'], {
        include: [...ON_BOTH_BUSES, ...NEED_KAFKA],
      }),
    ],
  },
});
