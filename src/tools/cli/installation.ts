// Finds which copy of this package is running, and whether the user's project has a different copy.
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

interface Manifest {
  readonly version: string;
  readonly bin?: Readonly<Record<string, string>>;
}

const require = createRequire(import.meta.url);
const MANIFEST = 'domain-values/package.json';

export const manifest = require(MANIFEST) as Manifest;

/** The folder of the running copy. */
export const packageFolder: string = dirname(require.resolve(MANIFEST));

/** Returns the folder of the copy that `file` would import, or `undefined` if there is none. */
export function findPackageFolder(file: string): string | undefined {
  try {
    return dirname(createRequire(file).resolve(MANIFEST));
  } catch {
    return undefined;
  }
}

/**
 * Returns the URL of the command in the project's own copy, unless that copy is already running. Only the project's
 * copy can recognise the project's domains.
 */
export function findProjectCommand(): string | undefined {
  const folder = findPackageFolder(join(process.cwd(), 'package.json'));
  if (folder === undefined || folder === packageFolder) return undefined;
  const bin = (require(join(folder, 'package.json')) as Manifest).bin?.['domain-values'];
  return bin === undefined ? undefined : pathToFileURL(join(folder, bin)).href;
}
