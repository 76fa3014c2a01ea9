// Loads the user's modules, and finds their domains and models.
import { realpathSync, statSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { Option } from 'commander';
import type { Domain } from '../../domain/types.js';
import type { Model } from '../../model/field.js';
import { collectInventory } from '../../model/inventory.js';
import { CommandError, messageOf } from './command-error.js';
import { findPackageFolder, packageFolder } from './installation.js';
import { enableTypeScript, isTypeScript } from './typescript.js';

export interface LoadOptions {
  /** The tsconfig for TypeScript modules. The default is the nearest one above the first TypeScript module. */
  readonly tsconfig?: string | undefined;
}

/** The domains and models that the modules export or use. This includes the built-ins that fields use. */
export interface LoadedDeclarations {
  readonly domains: readonly Domain[];
  readonly models: readonly Model[];
}

/** Creates the `--tsconfig` option. A subcommand adds it with `addOption` to receive `LoadOptions`. */
export function createTsconfigOption(): Option {
  return new Option(
    '--tsconfig <file>',
    'compile TypeScript by this file (default: the nearest tsconfig.json)',
  );
}

/**
 * Imports TypeScript or JavaScript modules, either ESM or CommonJS. Throws `CommandError` if a module cannot be loaded
 * (the original error is its `cause`), or if the modules export no domain and no model.
 */
export async function loadModules(
  paths: readonly string[],
  options: LoadOptions = {},
): Promise<LoadedDeclarations> {
  const exported: object[] = [];
  for (const path of paths) exported.push(await importModule(path, options));
  const { domains, models } = collectInventory(exported);
  if (domains.length + models.length === 0) throw createNoExportsError(paths);
  return { domains, models };
}

/** Imports one module and returns its exports. Throws `CommandError` if the module cannot be loaded. */
export async function importModule(path: string, { tsconfig }: LoadOptions): Promise<object> {
  const found = statSync(path, { throwIfNoEntry: false });
  if (found === undefined) throw new CommandError(`There is no file ${path}.`);
  if (found.isDirectory()) throw new CommandError(`${path} is a folder. Name the modules in it.`);
  const file = realpathSync(path);
  const copy = findPackageFolder(file);
  if (copy !== undefined && copy !== packageFolder) {
    throw new CommandError(
      `${path} uses another copy of domain-values, in ${copy}. Run the command from that module's project.`,
    );
  }
  if (isTypeScript(file)) await enableTypeScript(file, tsconfig);
  try {
    return await withStdoutRedirected(() => import(pathToFileURL(file).href) as Promise<object>);
  } catch (cause) {
    throw new CommandError(`Cannot load ${path}: ${messageOf(cause)}${adviceFor(cause)}`, { cause });
  }
}

export function createNoExportsError(paths: readonly string[]): CommandError {
  return new CommandError(`No domain or model is exported by ${paths.join(', ')}.`);
}

function adviceFor(thrown: unknown): string {
  return /emitDecoratorMetadata/.test(messageOf(thrown))
    ? '\ntsx emits no decorator metadata: give that decorator its type, or name the compiled JavaScript.'
    : '';
}

/** Redirects stdout to stderr while a module loads, because stdout is reserved for the command's result. */
async function withStdoutRedirected<T>(load: () => Promise<T>): Promise<T> {
  const write = process.stdout.write.bind(process.stdout);
  process.stdout.write = process.stderr.write.bind(process.stderr);
  try {
    return await load();
  } finally {
    process.stdout.write = write;
  }
}
