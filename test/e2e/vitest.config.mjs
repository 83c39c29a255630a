import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/e2e/{ui,view,playground}/*.test.ts'],
    fileParallelism: false,
    reporters: ['verbose'],
    // No test measures time: these only end a hang, and must not trip on a busy machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000, interval: 100 } },
  },
});
