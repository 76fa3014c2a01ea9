// A column of exact numbers: what it holds, and how to compare it with any number at all.
import {
  digitCount,
  type Fixed,
  nearScale,
  ONE,
  print,
  times,
  compareFixed,
} from '../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../values/number/read-number.js';
import { divideAt } from '../../values/number/arithmetic/rounding.js';
import type { Column } from '../column.js';
import { chosenType, type Inequality, type Site } from './form.js';
import { notStorable } from '../issues.js';
import { asText, isIn, NEVER, parameter, sql, type Sql, VALUE } from '../sql.js';

/** What is known of the numbers that a column is for. */
export interface Digits {
  /** The most digits before the point. */
  readonly whole?: number | undefined;
  /** The most decimals. */
  readonly scale?: number | undefined;
  /** The type, if they are whole. */
  readonly integer?: 'integer' | 'bigint' | undefined;
}

export interface NumberColumn {
  readonly column: Column;
  readonly fetched: Sql | undefined;
  /** Whether SQL can order and add what it holds. */
  readonly isNumeric: boolean;
  /** Throws `not_storable` if the column would round or refuse the number. */
  write(number: Fixed): string;
  /** An input for `readNumber`, without the zeros that the column has added. */
  read(raw: unknown): unknown;
  among(numbers: readonly Fixed[]): Sql;
  /** Compares the column with a fraction, whose denominator is positive. */
  compare(operator: Inequality | '=', numerator: Fixed, denominator?: Fixed): Sql;
}

const BITS: Readonly<Record<string, bigint>> = {
  tinyint: 8n,
  smallint: 16n,
  mediumint: 24n,
  int: 32n,
  integer: 32n,
  bigint: 64n,
};

/** SQLite keeps a number as a double, which is exact to this many digits. */
const FLOAT_DIGITS = 15;

const trimmed = (number: Fixed): Fixed => nearScale(number, 0);
const wholeDigits = (number: Fixed): number => digitCount(number) - number.scale;

function columnFor(site: Site, { whole, scale, integer }: Digits): Column {
  const { dialect, options } = site;
  const role = 'value';
  if (dialect === 'sqlite' && options.store === 'text') return { role, type: 'text' };
  const usual = dialect === 'mysql' ? 'decimal' : 'numeric';
  const type = chosenType(site, integer === undefined ? usual : dialect === 'sqlite' ? 'integer' : integer, [
    'numeric',
    'decimal',
    ...Object.keys(BITS),
  ]);
  if (type in BITS) return { role, type };
  const decimals = options.scale ?? scale;
  if (options.precision !== undefined)
    return { role, type, precision: options.precision, scale: decimals ?? 0 };
  if (dialect === 'mysql') {
    const held = Math.min(decimals ?? 30, 30);
    return { role, type, precision: Math.min(Math.max((whole ?? 35) + held, 1), 65), scale: held };
  }
  if (dialect === 'sqlite' || whole === undefined || decimals === undefined) return { role, type };
  return { role, type, precision: Math.max(whole + decimals, 1), scale: decimals };
}

function withoutZeros(text: string): string {
  if (!text.includes('.') || text.includes('e')) return text;
  let end = text.length;
  while (text[end - 1] === '0') end--;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
}

/** A double as SQLite means it. What lies beyond its 15 digits is the noise of binary fractions. */
function fromFloat(raw: unknown): unknown {
  if (Number.isSafeInteger(raw)) return raw;
  const text = typeof raw === 'number' ? String(raw) : raw;
  if (typeof text !== 'string' || !/[.e]/.test(text)) return raw;
  const number = text.length > FLOAT_DIGITS || text.includes('e') ? Number(text) : NaN;
  return Math.abs(number) < 1e15 ? Number(number.toPrecision(FLOAT_DIGITS)) : withoutZeros(text);
}

export function numberColumn(site: Site, digits: Digits): NumberColumn {
  const { dialect } = site;
  const held = columnFor(site, digits);
  const isText = held.type === 'text';
  const bits = dialect === 'sqlite' ? undefined : BITS[held.type];
  const scale = held.type in BITS ? 0 : held.scale;
  const isFloat = dialect === 'sqlite' && !isText;

  const literal = (number: Fixed): Sql => {
    const text = print(number);
    // MySQL would compare a decimal with a bound text as two doubles.
    if (dialect === 'mysql') return [text];
    if (dialect === 'sqlite') return parameter(text);
    const isSmall = bits !== undefined && number.scale === 0 && digitCount(number) < 19;
    return sql`CAST(${parameter(text)} AS ${isSmall ? 'BIGINT' : 'NUMERIC'})`;
  };
  const subject = isText
    ? sql`CASE WHEN INSTR(${VALUE}, '.') > 0 THEN RTRIM(RTRIM(${VALUE}, '0'), '.') ELSE ${VALUE} END`
    : VALUE;
  /** The greatest number that the column can hold and that is not above the fraction, and whether it is equal. */
  const floor = (numerator: Fixed, denominator: Fixed): [Fixed, boolean] => {
    const room = isFloat ? FLOAT_DIGITS - wholeDigits(divideAt(numerator, denominator, 1, 'trunc')) : 1000;
    const below = trimmed(
      divideAt(numerator, denominator, Math.max(0, Math.min(scale ?? room, room)), 'floor'),
    );
    return [below, compareFixed(times(below, denominator), numerator) === 0];
  };

  return {
    column: held,
    fetched: dialect === 'sqlite' || bits !== undefined ? undefined : asText(dialect, VALUE),
    isNumeric: !isText,
    write(number) {
      if (isText || (scale === undefined && !isFloat)) return print(number);
      const short = trimmed(number);
      if (short.scale > (scale ?? Infinity)) {
        throw notStorable(site, `at most ${scale ?? 0} decimals`, 'Round the value, or widen the column.');
      }
      if (
        isFloat &&
        digitCount(short) > FLOAT_DIGITS &&
        !(scale === 0 && typeof short.unscaled === 'number')
      ) {
        throw notStorable(site, `at most ${FLOAT_DIGITS} digits on SQLite`, "Give it store: 'text'.");
      }
      const whole = (held.precision ?? Infinity) - (scale ?? 0);
      if (short.unscaled !== 0 && wholeDigits(short) > whole) {
        throw notStorable(site, `at most ${whole} digits before the point`, 'Give it a greater precision.');
      }
      if (
        bits !== undefined &&
        BigInt.asIntN(Number(bits), BigInt(short.unscaled)) !== BigInt(short.unscaled)
      ) {
        throw notStorable(site, `whole numbers of ${bits.toString()} bits`, 'Give it a wider type.');
      }
      return print(short);
    },
    read: isFloat
      ? fromFloat
      : (raw) => (scale !== undefined && typeof raw === 'string' ? withoutZeros(raw) : raw),
    among(numbers) {
      const fits = (number: Fixed): boolean => dialect === 'postgres' || floor(number, ONE)[1];
      return isIn(subject, numbers.filter(fits).map(trimmed).map(literal));
    },
    compare(operator, numerator, denominator = ONE) {
      if (dialect === 'postgres') {
        const scaled = compareFixed(denominator, ONE) === 0 ? VALUE : sql`${VALUE} * ${print(denominator)}`;
        return sql`${scaled} ${operator} ${literal(trimmed(numerator))}`;
      }
      // The others can't multiply exactly, so the operand moves to its neighbour among the column's values.
      const [below, isExact] = floor(numerator, denominator);
      if (isExact) return sql`${subject} ${operator} ${literal(below)}`;
      return operator === '='
        ? NEVER
        : sql`${VALUE} ${operator.startsWith('<') ? '<=' : '>'} ${literal(below)}`;
    },
  };
}

/** The number in a column, or in the sum of one. */
export function numberIn({ domain }: Site, held: NumberColumn, raw: unknown): Fixed {
  return readNumber(domain.descriptor.name, held.read(raw));
}
