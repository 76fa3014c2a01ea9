// Loads the user's modules, and finds their domains and models.
import { realpathSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Option } from 'commander';
import type { Domain } from '../../domain/types.js';
import type { Model } from '../../model/field.js';
import { inventory } from '../../model/inventory.js';
import { CommandError, messageOf } from './command-error.js';
import { copySeenFrom, packageFolder } from './installation.js';
import { enableTypeScript, isTypeScript } from './typescript.js';

export interface LoadOptions {
  /** The tsconfig for TypeScript modules, in place of the nearest one above the first of them. */
  readonly tsconfig?: string | undefined;
}

/** What the modules export, and all that it uses. Built-in domains are among them where a field has one. */
export interface Loaded {
  readonly domains: readonly Domain[];
  readonly models: readonly Model[];
}

/** The option that a subcommand adds, with `addOption`, to fill `LoadOptions`. */
export function tsconfigOption(): Option {
  return new Option(
    '--tsconfig <file>',
    'compile TypeScript by this file (default: the nearest tsconfig.json)',
  );
}

/**
 * Runs TypeScript or JavaScript modules, ESM or CommonJS. Throws `CommandError` if one can't be loaded, with
 * what it threw as the `cause`, or if together they export no domain and no model.
 */
export async function loadModules(paths: readonly string[], options: LoadOptions = {}): Promise<Loaded> {
  const exported: object[] = [];
  for (const path of paths) exported.push(await importModule(path, options));
  const { domains, models } = inventory(exported);
  if (domains.length + models.length === 0) throw nothingExported(paths);
  return { domains, models };
}

/** The exports of one module. Throws as `loadModules` does. */
export async function importModule(path: string, { tsconfig }: LoadOptions): Promise<object> {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found === undefined) throw new CommandError(`There is no file ${path}.`);
  if (found.isDirectory()) throw new CommandError(`${path} is a folder. Name the modules in it.`);
  const file = realpathSync(path);
  const copy = copySeenFrom(file);
  if (copy !== undefined && copy !== packageFolder) {
    throw new CommandError(
      `${path} uses another copy of domain-values, in ${copy}. Run the command from that module's project.`,
    );
  }
  if (isTypeScript(file)) await enableTypeScript(file, tsconfig);
  try {
    return await offStdout(() => import(pathToFileURL(file).href) as Promise<object>);
  } catch (cause) {
    throw new CommandError(`Cannot load ${path}: ${messageOf(cause)}${advice(cause)}`, { cause });
  }
}

export function nothingExported(paths: readonly string[]): CommandError {
  return new CommandError(`No domain or model is exported by ${paths.join(', ')}.`);
}

function advice(thrown: unknown): string {
  return /emitDecoratorMetadata/.test(messageOf(thrown))
    ? '\ntsx emits no decorator metadata: give that decorator its type, or name the compiled JavaScript.'
    : '';
}

/** Sends what a module prints while it loads to stderr, since stdout is for the result. */
async function offStdout<T>(load: () => Promise<T>): Promise<T> {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await load();
  } finally {
    process.stdout.write = write;
  }
}
