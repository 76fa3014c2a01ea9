import { defineConfig, type TestProjectInlineConfiguration } from 'vitest/config';

// The two sets of tests are described in docs/architecture.md, under "Tests".
const SLOW_FILES = 'test/**/*.slow.test.ts';
/** These folders test the packed package. They are in the slow set, and share one build. */
const PACKED = ['package', 'promises', 'examples', 'tools/cli'].map((name) => `test/${name}/**/*.test.ts`);
const MANUAL = 'test/docs/**/*.test.ts';

// A short run gains nothing from optimizing PGlite's WebAssembly, and spends less on garbage collection with more room.
const SHORT_RUN = ['--liftoff-only', '--max-semi-space-size=64'];

const projects: TestProjectInlineConfiguration[] = [
  {
    test: {
      name: 'quick',
      include: ['test/**/*.test.ts'],
      exclude: [SLOW_FILES, MANUAL, ...PACKED],
      // Loading the modules again for each file would cost more than most files' tests.
      isolate: false,
      execArgv: SHORT_RUN,
    },
  },
  { test: { name: 'quick-manual', include: [MANUAL], exclude: [SLOW_FILES], execArgv: SHORT_RUN } },
  { test: { name: 'slow', include: [SLOW_FILES], exclude: PACKED } },
  {
    test: { name: 'slow-packed', include: PACKED, globalSetup: 'test/package/pack.ts', testTimeout: 300_000 },
  },
  {
    resolve: { alias: [{ find: /^typeorm$/, replacement: 'typeorm-0.3' }] },
    test: {
      name: 'slow-typeorm-0.3',
      include: ['test/orm/typeorm/**/*.test.ts'],
      // The packages in these tests load TypeORM themselves, and the alias does not reach them.
      exclude: ['**/{paginate,transactional}.slow.test.ts'],
    },
  },
];

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    setupFiles: ['test/support/seed.ts', 'test/support/restore.ts'],
    // The default leaves one core idle, which on a machine of two doubles the time.
    maxWorkers: '100%',
    testTimeout: 120_000,
    hookTimeout: 240_000,
    projects: projects.map((project) => ({ extends: true, ...project })),
  },
});
