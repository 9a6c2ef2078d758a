import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    include: ['test/**/*.test.{ts,tsx}'],
    exclude: ['test/browser/**', 'test/faults/**', 'test/libraries/**', 'test/package/**'],
    globalSetup: ['test/support/global-setup.ts', 'test/support/build-pages.ts'],
    // Each file has a database of its own, so they can share the loaded modules, which are slow to load.
    isolate: false,
    // Vitest would leave one core idle, though a worker mostly waits for the database. Eight fit its connections.
    maxWorkers: Math.min(availableParallelism() + 1, 8),
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
