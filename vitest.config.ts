import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/{unit,backend}/**/*.test.ts'],
    pool: 'forks',
    // The solver takes every core by itself.
    fileParallelism: false,
    testTimeout: 300_000,
    hookTimeout: 300_000,
    // Vite's runner turns each imported name into a getter call, which slows hot loops.
    experimental: { viteModuleRunner: false, nodeLoader: false },
  },
});
