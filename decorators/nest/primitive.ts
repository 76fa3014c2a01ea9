// A parameter typed `number` or `boolean` arrives as text. The stock pipe makes NaN or false of what it can't read.
import { read } from '../../src/domain/read.js';
import { tryRead, type Result } from '../../src/domain/errors/error.js';
import { invalidFormat, invalidType } from '../../src/domain/errors/issues.js';
import { Decimal } from '../../src/values/number/decimal.js';

/** A path or query parameter as the primitive that its type names. Any other type is left as it came. */
export function readPrimitive(type: unknown, input: unknown, name: string): Result<unknown> {
  return tryRead(() => {
    if (input === undefined || (type !== Number && type !== Boolean && type !== String)) return input;
    if (typeof input === 'number' || typeof input === 'boolean') return input;
    if (typeof input !== 'string') throw invalidType(name, 'given once, as text', input);
    if (type === String) return input;
    if (type === Number) return numberIn(input, name);
    if (input !== 'true' && input !== 'false') throw invalidFormat(name, 'syntax', 'must be true or false');
    return input === 'true';
  });
}

function numberIn(text: string, name: string): number {
  const number = Number(text);
  const isKept = tryRead(() => read(Decimal, text).equals(read(Decimal, String(number))));
  if (isKept.value) return number;
  throw invalidFormat(name, 'syntax', 'must be a number of at most 15 digits, such as 42 or 2.5');
}
