// Builds and packs the package once, outside the checkout, for all the tests of this folder.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    /** The tarball is unpacked in `package`, under `root`. */
    packed: { root: string; tarball: string };
  }
}

export default function pack(project: TestProject): () => void {
  const root = mkdtempSync(join(tmpdir(), 'domain-values-'));
  // A build of its own, since other tests may be using the checkout's.
  const source = join(root, 'source');
  const build = ['-p', 'tsconfig.build.json', '--outDir', join(source, 'dist')];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...build], { stdio: 'inherit' });
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  writeFileSync(join(source, 'package.json'), JSON.stringify({ ...manifest, scripts: {} }));
  for (const file of ['README.md', 'LICENSE']) cpSync(file, join(source, file));
  const name = execFileSync('npm', ['pack', '--silent'], { cwd: source, encoding: 'utf8' }).trim();
  const tarball = join(source, name);
  execFileSync('tar', ['-xzf', tarball, '-C', root]);
  project.provide('packed', { root, tarball });
  return () => rmSync(root, { recursive: true });
}
