// Runs the command as a user does: in a project of its own, with the packed package in its node_modules.
import { execFile } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { afterAll, inject } from 'vitest';

const ROOT = join(import.meta.dirname, '../..');
const { bin } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));

export interface Outcome {
  readonly code: number;
  readonly stdout: string;
  readonly stderr: string;
}

export interface Project {
  readonly folder: string;
  /** The script of the project's own `domain-values` command. */
  readonly bin: string;
  /** Variables for the processes that it starts. */
  readonly env: Record<string, string | undefined>;
  write(files: Readonly<Record<string, string>>): void;
  read(file: string): string;
  /** Runs `domain-values` in the project's folder. */
  run(...args: string[]): Promise<Outcome>;
  /** Runs `node` there. */
  node(...args: string[]): Promise<Outcome>;
}

const folders: string[] = [];
afterAll(() => {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
});

/**
 * A temporary ESM project with legacy decorators, unless `files` has its own package.json or tsconfig.json. It
 * has every package that this repository has, but for those in `without`. It is removed after the test file.
 */
export function createProject(
  files: Readonly<Record<string, string>> = {},
  { without = [] }: { readonly without?: readonly string[] } = {},
): Project {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'domain-values-')));
  folders.push(folder);
  const installed = install(join(folder, 'node_modules'), without);
  const project: Project = {
    folder,
    bin: join(installed, bin['domain-values']),
    env: { ...process.env, NO_COLOR: '1', NODE_PATH: undefined },
    write(contents) {
      for (const [file, text] of Object.entries(contents)) {
        mkdirSync(dirname(join(folder, file)), { recursive: true });
        writeFileSync(join(folder, file), text);
      }
    },
    read: (file) => readFileSync(join(folder, file), 'utf8'),
    run: (...args) => project.node(project.bin, ...args),
    node: (...args) =>
      new Promise((resolve) => {
        const options = { cwd: folder, env: project.env, maxBuffer: 2 ** 26, timeout: 55_000 };
        execFile(process.execPath, args, options, (error, stdout, stderr) =>
          resolve({ code: error === null ? 0 : Number(error.code ?? -1), stdout, stderr }),
        );
      }),
  };
  project.write({
    'package.json': '{ "type": "module" }',
    'tsconfig.json': '{ "compilerOptions": { "target": "ES2022", "experimentalDecorators": true } }',
    ...files,
  });
  return project;
}

function install(modules: string, without: readonly string[]): string {
  const installed = join(modules, 'domain-values');
  mkdirSync(installed, { recursive: true });
  for (const name of readdirSync(join(ROOT, 'node_modules'))) {
    if (name.startsWith('.') || name === 'domain-values' || without.includes(name)) continue;
    symlinkSync(join(ROOT, 'node_modules', name), join(modules, name), 'junction');
  }
  cpSync(join(inject('packed').root, 'package'), installed, { recursive: true });
  return installed;
}
