// Hashes that another algorithm made, such as bcrypt. The user supplies the function that tests them.
import { createError } from '../../../domain/errors/error.js';
import type { TextDeclaration } from '../text-options.js';
import { PHC_PATTERN } from './scrypt.js';

export interface LegacyHashOptions {
  /** Returns true if the password matches the hash. `bcrypt.compare` can be passed as it is. */
  readonly verify: (password: string, hash: string) => boolean | PromiseLike<boolean>;
  /** Matches the old hashes. The default matches text such as `$2b$...` and `$argon2id$...`. */
  readonly pattern?: RegExp;
}

export type LegacyHashes = Required<LegacyHashOptions>;

/** Every hash, old or new, is visible ASCII. Schemas and SQL check only this. */
export const ANY_HASH = /^[!-~]+$/;

/** The modular crypt format: `$`, the name of the algorithm, `$`, and its data. */
const MODULAR_CRYPT = /^\$[a-z0-9-]+\$.+$/;

export function readLegacyOption(option: unknown, declaration: TextDeclaration): LegacyHashes {
  const { verify, pattern = MODULAR_CRYPT } = declaration.readObject(option, ['verify', 'pattern']);
  if (typeof verify !== 'function')
    throw declaration.optionError('needs a verify function, such as { verify: bcrypt.compare }');
  if (!(pattern instanceof RegExp)) throw declaration.optionError('takes a RegExp as its pattern');
  // With the flag g or y, each test would start where the previous one ended.
  const stateless = new RegExp(pattern.source, pattern.flags.replace(/[gy]/g, ''));
  return { verify: verify as LegacyHashes['verify'], pattern: stateless };
}

/** Whether the text is an old hash. A hash in our own format never is, so that its cost limits always apply. */
export function isLegacyHash(legacy: LegacyHashes | undefined, text: string): legacy is LegacyHashes {
  return legacy !== undefined && ANY_HASH.test(text) && legacy.pattern.test(text) && !PHC_PATTERN.test(text);
}

/** Calls the user's function. What it throws is dropped, because that may contain the password or the hash. */
export async function verifyLegacyHash(
  { verify }: LegacyHashes,
  password: string,
  hash: string,
): Promise<boolean> {
  try {
    const result: unknown = await verify(password, hash);
    if (typeof result === 'boolean') return result;
  } catch {
    throw createError(
      'hash_failed',
      'legacy.verify threw an error. Check that it can read this kind of hash.',
    );
  }
  throw createError('hash_failed', 'legacy.verify must return true or false.');
}
