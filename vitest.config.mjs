import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['test/e2e/**'],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: availableParallelism(),
    globalSetup: ['test/support/build.mjs'],
    setupFiles: ['test/support/own-store.ts'],
    // Chevrotain loads hundreds of lodash modules, which every test file would pay for again.
    deps: { optimizer: { ssr: { enabled: true, include: ['chevrotain'] } } },
    // No test measures time: this only ends a hang, and must not trip on a busy machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
