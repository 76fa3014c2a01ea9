// Builds and packs the package once, for all the tests that use it as a user does.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    /** The tarball is unpacked in `package`, under `root`. */
    packed: { root: string; tarball: string };
  }
}

const NOT_COPIED = ['.git', '.scratch', 'dist', 'node_modules'];

export default function pack(project: TestProject): () => void {
  const root = mkdtempSync(join(tmpdir(), 'domain-values-'));
  const remove = () => rmSync(root, { recursive: true });
  try {
    const tarball = buildTarball(join(root, 'source'));
    execFileSync('tar', ['-xzf', tarball, '-C', root]);
    project.provide('packed', { root, tarball });
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}

/** Builds in a copy of the checkout, because another program may be using the checkout's own build. */
function buildTarball(copy: string): string {
  for (const name of readdirSync('.')) {
    if (!NOT_COPIED.includes(name)) cpSync(name, join(copy, name), { recursive: true });
  }
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'), 'junction');
  execFileSync('npm', ['run', '--silent', 'build'], { cwd: copy, stdio: 'inherit' });

  // `npm pack` would run `prepare`, and so build again.
  const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
  delete manifest.scripts.prepare;
  writeFileSync(join(copy, 'package.json'), JSON.stringify(manifest));
  return join(copy, execFileSync('npm', ['pack', '--silent'], { cwd: copy, encoding: 'utf8' }).trim());
}
