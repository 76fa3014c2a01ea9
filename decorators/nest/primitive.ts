// A parameter of type `number` or `boolean` arrives as text. Nest's `ValidationPipe` turns invalid text into `NaN` or
// `false`. This code rejects it instead.
import { read } from '../../src/domain/read.js';
import { tryRead, type Result } from '../../src/domain/errors/error.js';
import { invalidFormat, invalidType } from '../../src/domain/errors/issues.js';
import { Decimal } from '../../src/values/number/decimal.js';

/** Reads a path or query parameter of type `number`, `boolean` or `string`. Any other type is returned unchanged. */
export function readPrimitive(type: unknown, input: unknown, name: string): Result<unknown> {
  return tryRead(() => {
    if (input === undefined || (type !== Number && type !== Boolean && type !== String)) return input;
    if (typeof input === 'number' || typeof input === 'boolean') return input;
    if (typeof input !== 'string') throw invalidType(name, 'given once, as text', input);
    if (type === String) return input;
    if (type === Number) return parseExactNumber(input, name);
    if (input !== 'true' && input !== 'false') throw invalidFormat(name, 'syntax', 'must be true or false');
    return input === 'true';
  });
}

function parseExactNumber(text: string, name: string): number {
  const number = Number(text);
  const isExact = tryRead(() => read(Decimal, text).equals(read(Decimal, String(number))));
  if (isExact.value) return number;
  throw invalidFormat(name, 'syntax', 'must be a number of at most 15 digits, such as 42 or 2.5');
}
