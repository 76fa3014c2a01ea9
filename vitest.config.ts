import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    setupFiles: ['test/support/seed.ts'],
    // The default leaves one core idle, which on a machine of two doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 240_000,
    projects: [
      { extends: true, test: { name: 'main', include: ['test/**/*.test.ts'], exclude: ['test/package/**'] } },
      {
        extends: true,
        test: {
          name: 'package',
          include: ['test/package/**/*.test.ts'],
          globalSetup: 'test/package/pack.ts',
          testTimeout: 300_000,
        },
      },
      {
        extends: true,
        resolve: { alias: [{ find: /^typeorm$/, replacement: 'typeorm-0.3' }] },
        test: { name: 'typeorm-0.3', include: ['test/orm/typeorm/**/*.test.ts'] },
      },
    ],
  },
});
