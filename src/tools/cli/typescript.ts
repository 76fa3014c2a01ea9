// Lets Node load the user's TypeScript, through tsx.
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, resolve, sep } from 'node:path';
import { CommandError } from './command-error.js';
import { packageFolder } from './installation.js';

let enabled = false;

export function isTypeScript(file: string): boolean {
  return /\.[cm]?tsx?$/.test(file);
}

/**
 * Makes later imports compile TypeScript. It uses the given tsconfig, or else the nearest one above `file`. Only the
 * first call has an effect.
 */
export async function enableTypeScript(file: string, tsconfig: string | undefined): Promise<void> {
  if (enabled) return;
  if (tsconfig !== undefined && !existsSync(tsconfig))
    throw new CommandError(`There is no file ${tsconfig}.`);
  const [esm, cjs] = await Promise.all([import('tsx/esm/api'), import('tsx/cjs/api')]).catch(
    (thrown: unknown) => {
      if ((thrown as NodeJS.ErrnoException).code !== 'ERR_MODULE_NOT_FOUND') throw thrown;
      throw new CommandError(
        'Reading TypeScript needs tsx. Install it (npm install --save-dev tsx), or name the compiled JavaScript.',
      );
    },
  );
  const config = tsconfig === undefined ? findNearestTsconfig(dirname(file)) : resolve(tsconfig);
  // The CommonJS loader of tsx accepts a tsconfig only through this environment variable.
  if (config !== undefined) process.env.TSX_TSCONFIG_PATH = config;
  esm.register();
  registerExceptForPackages(cjs.register);
  enabled = true;
}

function findNearestTsconfig(folder: string): string | undefined {
  const candidate = join(folder, 'tsconfig.json');
  if (existsSync(candidate)) return candidate;
  return dirname(folder) === folder ? undefined : findNearestTsconfig(dirname(folder));
}

/**
 * Registers tsx's CommonJS loader, but leaves installed packages to Node's own loader. When CommonJS requires an ES
 * module, tsx compiles a second copy of it, and this command would not recognise domains from a second copy of
 * domain-values. Node's loader reuses the first copy.
 */
function registerExceptForPackages(register: () => unknown): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- It is the hook that tsx uses.
  const { extensions } = createRequire(import.meta.url);
  const nodeLoader = extensions['.js'];
  register();
  const tsxLoader = extensions['.js'];
  const isInstalled = (file: string): boolean =>
    file.includes(`${sep}node_modules${sep}`) || file.startsWith(join(packageFolder, 'dist', sep));
  extensions['.js'] = (module, file): unknown =>
    (isInstalled(file) && !isTypeScript(file) ? nodeLoader : tsxLoader)(module, file);
}
