// scrypt, and the PHC string that records one use of it.
import { scrypt } from 'node:crypto';
import { createError } from '../../../domain/errors/error.js';
import { invalidFormat } from '../../../domain/errors/issues.js';
import type { ScryptCost } from '../../../domain/rules/text.js';

export interface Phc {
  readonly cost: ScryptCost;
  readonly salt: Buffer;
  readonly key: Buffer;
}

export const PHC =
  /^\$scrypt\$ln=([1-9][0-9]?),r=([1-9][0-9]{0,9}),p=([1-9][0-9]{0,9})\$([A-Za-z0-9+/]{6,86})\$([A-Za-z0-9+/]{22,86})$/;

const MAX_MEMORY = 256 * 2 ** 20;
const MAX_WORK = 2 ** 23;
const MAX_FACTOR = 64;

/** Why a cost can't be run, if it can't. It completes "<subject> ...". */
export function costProblem({ ln, r, p }: ScryptCost): string | undefined {
  if (r > MAX_FACTOR || p > MAX_FACTOR) return `must have r and p of at most ${MAX_FACTOR}`;
  if (128 * 2 ** ln * r > MAX_MEMORY) return 'must need at most 256 MiB, which is ln 18 at r 8';
  if (2 ** ln * r * p > MAX_WORK) return 'must have 2^ln × r × p of at most 2^23';
  return ln < 16 * r ? undefined : 'must have ln below 16 × r, as scrypt demands';
}

function base64(bytes: Buffer): string {
  return bytes.toString('base64').replace(/=+$/, '');
}

export function writePhc({ cost: { ln, r, p }, salt, key }: Phc): string {
  return `$scrypt$ln=${ln},r=${r},p=${p}$${base64(salt)}$${base64(key)}`;
}

/** Throws `invalid_format`, or `limit_exceeded` for a cost that would tie up the server. */
export function readPhc(name: string, text: string): Phc {
  const [, ln, r, p, salt = '', key = ''] = PHC.exec(text) ?? [];
  const cost = { ln: Number(ln), r: Number(r), p: Number(p) };
  const phc = { cost, salt: Buffer.from(salt, 'base64'), key: Buffer.from(key, 'base64') };
  // Decoding forgives stray bits, and writing again finds them.
  if (ln === undefined || writePhc(phc) !== text) {
    throw invalidFormat(
      name,
      'syntax',
      'must be a PHC string of scrypt: $scrypt$ln=17,r=8,p=1$<salt>$<hash>',
    );
  }
  const problem = costProblem(cost);
  if (problem !== undefined)
    throw createError('limit_exceeded', `${name} ${problem}.`, { domain: name, of: 'cost' });
  return phc;
}

/** Runs on Node's thread pool. Rejects with `hash_failed` if the system can't give it the memory. */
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
