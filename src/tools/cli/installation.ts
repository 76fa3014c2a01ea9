// Which copy of the package is running, and whether the project has another.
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

/** The folder of the copy that a file would import, if there is one. */
export function copySeenFrom(file: string): string | undefined {
  try {
    return dirname(createRequire(file).resolve(MANIFEST));
  } catch {
    return undefined;
  }
}

/** The command of the project's own copy, if that is not the one running: only it can read the project's domains. */
export function projectCommand(): string | undefined {
  const folder = copySeenFrom(join(process.cwd(), 'package.json'));
  if (folder === undefined || folder === packageFolder) return undefined;
  const bin = (require(join(folder, 'package.json')) as Manifest).bin?.['domain-values'];
  return bin === undefined ? undefined : pathToFileURL(join(folder, bin)).href;
}
