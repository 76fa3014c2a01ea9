// A user's project: the packed package beside its declared dependencies, and only the peers that are asked for.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect, inject } from 'vitest';

export const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** The names by which the entry points are imported. */
export const entries = Object.keys(manifest.exports).flatMap((key) =>
  key.endsWith('.json') || key.endsWith('*') ? [] : [`domain-values${key.slice(1)}`],
);
export const allPeers = Object.keys(manifest.peerDependencies);
export const requiredPeers = allPeers.filter((name) => !manifest.peerDependenciesMeta[name]);
export const TSC = resolve('node_modules/typescript/bin/tsc');

/** The output of a Node program. If it fails, so does the test, with that output. */
export function node(cwd: string, ...args: string[]): string {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  expect(status, stdout + stderr).toBe(0);
  return stdout;
}

export function project(name: string, peers: string[]): string {
  const { root } = inject('packed');
  const folder = mkdtempSync(join(root, `${name}-`));
  cpSync(join(root, 'package'), join(folder, 'node_modules/domain-values'), { recursive: true });
  for (const dependency of [...Object.keys(manifest.dependencies), ...peers]) {
    const link = join(folder, 'node_modules', dependency);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(resolve('node_modules', dependency), link, 'junction');
  }
  return folder;
}
