// Runs scrypt, and parses and formats the PHC string that stores a hash with its cost and salt.
import { scrypt } from 'node:crypto';
import { createError } from '../../../domain/errors/error.js';
import { invalidFormat } from '../../../domain/errors/issues.js';
import type { ScryptCost } from '../../../domain/rules/text.js';

export interface ScryptHash {
  readonly cost: ScryptCost;
  readonly salt: Buffer;
  readonly key: Buffer;
}

export const PHC_PATTERN =
  /^\$scrypt\$ln=([1-9][0-9]?),r=([1-9][0-9]{0,9}),p=([1-9][0-9]{0,9})\$([A-Za-z0-9+/]{6,86})\$([A-Za-z0-9+/]{22,86})$/;

const MAX_MEMORY = 256 * 2 ** 20;
const MAX_WORK = 2 ** 23;
const MAX_FACTOR = 64;

/** Returns the requirement that a cost fails, such as "must need at most 256 MiB", or `undefined` if it is valid. */
export function findCostProblem({ ln, r, p }: ScryptCost): string | undefined {
  if (r > MAX_FACTOR || p > MAX_FACTOR) return `must have r and p of at most ${MAX_FACTOR}`;
  if (128 * 2 ** ln * r > MAX_MEMORY) return 'must need at most 256 MiB, which is ln 18 at r 8';
  if (2 ** ln * r * p > MAX_WORK) return 'must have 2^ln × r × p of at most 2^23';
  return ln < 16 * r ? undefined : 'must have ln below 16 × r, as scrypt demands';
}

function toUnpaddedBase64(bytes: Buffer): string {
  return bytes.toString('base64').replace(/=+$/, '');
}

export function formatPhc({ cost: { ln, r, p }, salt, key }: ScryptHash): string {
  return `$scrypt$ln=${ln},r=${r},p=${p}$${toUnpaddedBase64(salt)}$${toUnpaddedBase64(key)}`;
}

/** Parses a PHC string. Throws `invalid_format`, or `limit_exceeded` if its cost would overload the server. */
export function parsePhc(name: string, text: string): ScryptHash {
  const [, ln, r, p, salt = '', key = ''] = PHC_PATTERN.exec(text) ?? [];
  const cost = { ln: Number(ln), r: Number(r), p: Number(p) };
  const phc = { cost, salt: Buffer.from(salt, 'base64'), key: Buffer.from(key, 'base64') };
  // Base64 decoding ignores extra bits at the end. Formatting the result again detects them.
  if (ln === undefined || formatPhc(phc) !== text) {
    throw invalidFormat(
      name,
      'syntax',
      'must be a PHC string of scrypt: $scrypt$ln=17,r=8,p=1$<salt>$<hash>. Any other hash must match the option legacy of its domain',
    );
  }
  const problem = findCostProblem(cost);
  if (problem !== undefined)
    throw createError('limit_exceeded', `${name} ${problem}.`, { domain: name, of: 'cost' });
  return phc;
}

/** Runs scrypt on Node's thread pool. The promise rejects with `hash_failed` if there is not enough memory. */
export async function deriveKey(
  password: string,
  salt: Buffer,
  bytes: number,
  { ln, r, p }: ScryptCost,
): Promise<Buffer> {
  try {
    return await new Promise((resolve, reject) => {
      scrypt(password, salt, bytes, { N: 2 ** ln, r, p, maxmem: 2 * MAX_MEMORY }, (error, key) => {
        if (error) reject(error);
        else resolve(key);
      });
    });
  } catch {
    throw createError('hash_failed', 'scrypt could not run. Free some memory, or lower the cost.');
  }
}
