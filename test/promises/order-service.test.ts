// The expected results of the order service are in its tests. So this runs a release's own tests of the example, in a
// temporary checkout that has that release's example and today's library.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import type { JsonTestResults } from 'vitest/reporters';
import { DATA } from '../support/data.js';
import { readCorrectedFile } from './corrections.js';
import { listFiles, type Release, RELEASES } from './releases.js';

const FROM_RELEASE = ['docs/examples', 'test', 'README.md', 'LICENSE', 'vitest.config.ts'];
const FROM_TODAY = ['src', 'decorators', 'package.json', 'tsconfig.json', 'tsconfig.build.json'];

function createCheckout(release: Release): string {
  const folder = mkdtempSync(join(tmpdir(), 'domain-values-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const path of listFiles(release, ...FROM_RELEASE)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), readCorrectedFile(release, path));
  }
  for (const path of FROM_TODAY) cpSync(path, join(folder, path), { recursive: true });
  symlinkSync(resolve('node_modules'), join(folder, 'node_modules'), 'junction');
  return folder;
}

/** Runs the tests of the example, and returns what Vitest printed if they fail. */
function runTests(folder: string, report: string): Promise<string | undefined> {
  const options = ['--no-cache', '--reporter=default', '--reporter=json', `--outputFile.json=${report}`];
  const env = { ...process.env, NO_COLOR: '1', CONFORMANCE_DATA: DATA && resolve(DATA) };
  return new Promise((settle) => {
    const child = execFile(
      process.execPath,
      ['node_modules/vitest/vitest.mjs', 'run', 'test/examples', ...options],
      { cwd: folder, env },
      (error, stdout) => settle(error ? `${stdout}\n${error.message}` : undefined),
    );
    onTestFinished(() => void child.kill());
  });
}

it.for(RELEASES)(
  'the order service of release $version compiles and passes its tests',
  { timeout: 600_000 },
  async (release) => {
    const folder = createCheckout(release);
    const report = join(folder, 'results.json');
    const failure = await runTests(folder, report);
    if (failure !== undefined) expect.fail(failure);
    const results = JSON.parse(readFileSync(report, 'utf8')) as JsonTestResults;
    expect(results.numPassedTests).toBeGreaterThan(0);
  },
);
