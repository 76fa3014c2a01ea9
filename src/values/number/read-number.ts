import { invalidType, limitExceeded } from '../../domain/errors/issues.js';
import { MAX_DIGITS } from '../../domain/limits.js';
import { countDigits, type Fixed, movePoint, padOrTrimZeros } from './arithmetic/fixed.js';
import { inexactNumber, notANumber } from './issues.js';
import { abs, type Whole, parseWhole } from './arithmetic/whole.js';

/** A `Big` from any installed copy of big.js. */
export interface BigLike {
  readonly c: readonly number[];
  readonly e: number;
  readonly s: number;
  toExponential(): string;
}

/** A number as you write it in code. A JavaScript number must be a safe integer or have at most 15 digits. */
export type NumberLiteral = string | number | bigint;

const DECIMAL_PATTERN = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
const MAX_DECIMAL_LENGTH = 2 * MAX_DIGITS + 20;
const BIGINT_LIMIT = 10n ** BigInt(MAX_DIGITS);

/** Reads a number exactly and keeps its decimals: `'1.50'` has scale 2. `domain` is the name used in errors. */
export function readNumber(domain: string, input: unknown): Fixed {
  if (typeof input === 'string') return parseShortDecimal(input) ?? parseDecimalText(domain, input);
  return Number.isSafeInteger(input)
    ? { unscaled: (input as number) + 0, scale: 0 }
    : readOtherNumber(domain, input);
}

function readOtherNumber(domain: string, input: unknown): Fixed {
  if (typeof input === 'number') {
    const number = readNumber(domain, String(input));
    if (String(abs(number.unscaled)).replace(/0+$/, '').length > 15) throw inexactNumber(domain);
    return number;
  }
  if (typeof input === 'bigint') {
    if (input >= BIGINT_LIMIT || input <= -BIGINT_LIMIT) throw limitExceeded(domain, MAX_DIGITS, 'digits');
    return { unscaled: parseWhole(String(input)), scale: 0 };
  }
  if (isBig(input)) return padOrTrimZeros(parseDecimalText(domain, input.toExponential()), 0);
  throw invalidType(domain, 'a number, or one as text', input);
}

/** Returns the number unchanged. Throws `limit_exceeded` if it has more than `MAX_DIGITS` digits. */
export function enforceDigitLimit(domain: string, number: Fixed): Fixed {
  const { unscaled, scale } = number;
  if (typeof unscaled === 'string' || scale > MAX_DIGITS) assertDigitCount(domain, unscaled, scale);
  return number;
}

function assertDigitCount(domain: string, unscaled: Whole, scale: number): void {
  if (countDigits({ unscaled, scale }) > MAX_DIGITS) throw limitExceeded(domain, MAX_DIGITS, 'digits');
}

function isBig(input: unknown): input is BigLike {
  const big = input as Partial<BigLike> | null | undefined;
  return typeof big?.toExponential === 'function' && Array.isArray(big.c);
}

/**
 * The fast path for plain text of up to 15 characters, whose digits always fit a safe integer. Returns `undefined` for
 * any other text, which `parseDecimalText` then handles.
 */
function parseShortDecimal(text: string): Fixed | undefined {
  const { length } = text;
  const start = text.charCodeAt(0) === 0x2d ? 1 : 0;
  if (length === start || length > 15) return undefined;
  let unscaled = 0;
  let scale = 0;
  for (let index = start; index < length; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit >= 0 && digit <= 9) unscaled = unscaled * 10 + digit;
    else if (digit === -2 && scale === 0 && index < length - 1) scale = length - 1 - index;
    else return undefined;
  }
  return { unscaled: start === 1 ? 0 - unscaled : unscaled, scale };
}

function parseDecimalText(domain: string, text: string): Fixed {
  if (text.length > MAX_DECIMAL_LENGTH) throw limitExceeded(domain, MAX_DIGITS, 'digits');
  const match = DECIMAL_PATTERN.exec(text);
  if (match === null) throw notANumber(domain);
  const [, sign, integer = '', fraction = '', exponent = '0'] = match;
  const places = Number(exponent);
  if (Math.abs(places) > MAX_DECIMAL_LENGTH) throw limitExceeded(domain, MAX_DIGITS, 'digits');
  const digits = (integer + fraction).replace(/^0+(?=.)/, '');
  const number = { unscaled: parseWhole(sign === '-' ? `-${digits}` : digits), scale: fraction.length };
  return enforceDigitLimit(domain, movePoint(number, places));
}
