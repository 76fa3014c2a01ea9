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

/** Compiles TypeScript from now on, by the tsconfig given or else the nearest above `file`. The first call decides. */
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
  const config = tsconfig === undefined ? nearestConfig(dirname(file)) : resolve(tsconfig);
  // The CommonJS half of tsx takes its tsconfig in no other way.
  if (config !== undefined) process.env.TSX_TSCONFIG_PATH = config;
  esm.register();
  sparingPackages(cjs.register);
  enabled = true;
}

function nearestConfig(folder: string): string | undefined {
  const candidate = join(folder, 'tsconfig.json');
  if (existsSync(candidate)) return candidate;
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

/**
 * When CommonJS requires an ES module, tsx compiles a second copy of it, and this command would not know the
 * domains of a second domain-values. Node's own loader shares the first copy, so installed packages go to it.
 */
function sparingPackages(register: () => unknown): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- It is the hook that tsx uses.
  const { extensions } = createRequire(import.meta.url);
  const native = extensions['.js'];
  register();
  const compiling = extensions['.js'];
  const isInstalled = (file: string): boolean =>
    file.includes(`${sep}node_modules${sep}`) || file.startsWith(join(packageFolder, 'dist', sep));
  extensions['.js'] = (module, file): unknown =>
    (isInstalled(file) && !isTypeScript(file) ? native : compiling)(module, file);
}
