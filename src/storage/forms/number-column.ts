// A column of exact numbers: which numbers fit in it, and how to compare it with any number, even one that does not.
import {
  countDigits,
  type Fixed,
  padOrTrimZeros,
  ONE,
  formatFixed,
  times,
  compareFixed,
} from '../../values/number/arithmetic/fixed.js';
import { readNumber } from '../../values/number/read-number.js';
import { divideToScale } from '../../values/number/arithmetic/rounding.js';
import type { Column } from '../column.js';
import { chooseColumnType, type Inequality, type ColumnContext } from './form.js';
import { notStorable } from '../issues.js';
import { castToText, inCondition, NEVER, parameter, sql, type Sql, VALUE } from '../sql.js';

/** The digits that a column must be able to store. */
export interface Digits {
  /** The maximum number of digits before the decimal point. */
  readonly whole?: number | undefined;
  /** The maximum number of digits after the decimal point. */
  readonly scale?: number | undefined;
  /** The SQL type to use if the numbers are integers. */
  readonly integer?: 'integer' | 'bigint' | undefined;
}

export interface NumberColumn {
  readonly column: Column;
  readonly fetchSql: Sql | undefined;
  /** Whether SQL can sort and add the column's values. */
  readonly isNumeric: boolean;
  /** Throws `not_storable` if the column would round or reject the number. */
  store(number: Fixed): string;
  /** Returns an input for `readNumber`, without the trailing zeros that the column added. */
  load(raw: unknown): unknown;
  oneOf(numbers: readonly Fixed[]): Sql;
  /** Compares the column with a fraction. The denominator must be positive. */
  compare(operator: Inequality | '=', numerator: Fixed, denominator?: Fixed): Sql;
}

export const INTEGER_BITS: Readonly<Record<string, bigint>> = {
  tinyint: 8n,
  smallint: 16n,
  mediumint: 24n,
  int: 32n,
  integer: 32n,
  bigint: 64n,
};

/** SQLite stores a number as a double, which is exact to this many digits. */
const FLOAT_DIGITS = 15;

const fitsInBits = (number: bigint, bits: bigint): boolean => BigInt.asIntN(Number(bits), number) === number;
const trimZeros = (number: Fixed): Fixed => padOrTrimZeros(number, 0);
const countWholeDigits = (number: Fixed): number => countDigits(number) - number.scale;

function chooseNumberColumn(context: ColumnContext, { whole, scale, integer }: Digits): Column {
  const { dialect, options } = context;
  const role = 'value';
  if (dialect === 'sqlite' && options.store === 'text') return { role, type: 'text' };
  const defaultType = dialect === 'mysql' ? 'decimal' : 'numeric';
  const type = chooseColumnType(
    context,
    integer === undefined ? defaultType : dialect === 'sqlite' ? 'integer' : integer,
    ['numeric', 'decimal', ...Object.keys(INTEGER_BITS)],
  );
  if (type in INTEGER_BITS) return { role, type };
  const decimals = options.scale ?? scale;
  if (options.precision !== undefined)
    return { role, type, precision: options.precision, scale: decimals ?? 0 };
  if (dialect === 'mysql') {
    const mysqlScale = Math.min(decimals ?? 30, 30);
    return {
      role,
      type,
      precision: Math.min(Math.max((whole ?? 35) + mysqlScale, 1), 65),
      scale: mysqlScale,
    };
  }
  if (dialect === 'sqlite' || whole === undefined || decimals === undefined) return { role, type };
  return { role, type, precision: Math.max(whole + decimals, 1), scale: decimals };
}

function trimZerosInText(text: string): string {
  if (!text.includes('.') || text.includes('e')) return text;
  let end = text.length;
  while (text[end - 1] === '0') end--;
  return text.slice(0, text[end - 1] === '.' ? end - 1 : end);
}

/** Rounds a double from SQLite to 15 digits. Any further digits are floating-point error. */
function loadFloat(raw: unknown): unknown {
  if (Number.isSafeInteger(raw)) return raw;
  const text = typeof raw === 'number' ? String(raw) : raw;
  if (typeof text !== 'string' || !/[.e]/.test(text)) return raw;
  const number = text.length > FLOAT_DIGITS || text.includes('e') ? Number(text) : NaN;
  return Math.abs(number) < 1e15 ? Number(number.toPrecision(FLOAT_DIGITS)) : trimZerosInText(text);
}

export function createNumberColumn(context: ColumnContext, digits: Digits): NumberColumn {
  const { dialect } = context;
  const unsigned = dialect === 'mysql' && context.options.unsigned === true;
  const column: Column = { ...chooseNumberColumn(context, digits), ...(unsigned && { unsigned }) };
  const isText = column.type === 'text';
  const bits = dialect === 'sqlite' ? undefined : INTEGER_BITS[column.type];
  const scale = column.type in INTEGER_BITS ? 0 : column.scale;
  const isFloat = dialect === 'sqlite' && !isText;

  const toOperand = (number: Fixed): Sql => {
    const text = formatFixed(number);
    // With a text parameter, MySQL would convert both sides to doubles. So the number is written inline.
    if (dialect === 'mysql') return [text];
    if (dialect === 'sqlite') return parameter(text);
    const fitsBigint = bits !== undefined && number.scale === 0 && countDigits(number) < 19;
    return sql`CAST(${parameter(text)} AS ${fitsBigint ? 'BIGINT' : 'NUMERIC'})`;
  };
  const subject = isText
    ? sql`CASE WHEN INSTR(${VALUE}, '.') > 0 THEN RTRIM(RTRIM(${VALUE}, '0'), '.') ELSE ${VALUE} END`
    : VALUE;
  /** Rounds a fraction down to a number that the column can store. Also returns whether that was exact. */
  const floorToColumn = (numerator: Fixed, denominator: Fixed): [Fixed, boolean] => {
    const maxDecimals = isFloat
      ? FLOAT_DIGITS - countWholeDigits(divideToScale(numerator, denominator, 1, 'trunc'))
      : 1000;
    const below = trimZeros(
      divideToScale(
        numerator,
        denominator,
        Math.max(0, Math.min(scale ?? maxDecimals, maxDecimals)),
        'floor',
      ),
    );
    return [below, compareFixed(times(below, denominator), numerator) === 0];
  };

  return {
    column,
    fetchSql: dialect === 'sqlite' || bits !== undefined ? undefined : castToText(dialect, VALUE),
    isNumeric: !isText,
    store(number) {
      if (isText || (scale === undefined && !isFloat)) return formatFixed(number);
      const trimmed = trimZeros(number);
      if (trimmed.scale > (scale ?? Infinity)) {
        throw notStorable(context, `at most ${scale ?? 0} decimals`, 'Round the value, or widen the column.');
      }
      if (
        isFloat &&
        countDigits(trimmed) > FLOAT_DIGITS &&
        !(scale === 0 && typeof trimmed.unscaled === 'number')
      ) {
        throw notStorable(context, `at most ${FLOAT_DIGITS} digits on SQLite`, "Give it store: 'text'.");
      }
      const whole = (column.precision ?? Infinity) - (scale ?? 0);
      if (trimmed.unscaled !== 0 && countWholeDigits(trimmed) > whole) {
        throw notStorable(
          context,
          `at most ${whole} digits before the point`,
          'Give it a greater precision.',
        );
      }
      if (unsigned && BigInt(trimmed.unscaled) < 0n)
        throw notStorable(context, 'no negative numbers', 'Give it a signed type.');
      if (bits !== undefined && !fitsInBits(BigInt(trimmed.unscaled), unsigned ? bits + 1n : bits)) {
        throw notStorable(context, `whole numbers of ${bits.toString()} bits`, 'Give it a wider type.');
      }
      return formatFixed(trimmed);
    },
    load: isFloat
      ? loadFloat
      : (raw) => (scale !== undefined && typeof raw === 'string' ? trimZerosInText(raw) : raw),
    oneOf(numbers) {
      const fits = (number: Fixed): boolean => dialect === 'postgres' || floorToColumn(number, ONE)[1];
      return inCondition(subject, numbers.filter(fits).map(trimZeros).map(toOperand));
    },
    compare(operator, numerator, denominator = ONE) {
      if (dialect === 'postgres') {
        const scaled =
          compareFixed(denominator, ONE) === 0 ? VALUE : sql`${VALUE} * ${formatFixed(denominator)}`;
        return sql`${scaled} ${operator} ${toOperand(trimZeros(numerator))}`;
      }
      // MySQL and SQLite can't multiply exactly, so the operand is rounded down to a value that the column can store.
      const [below, isExact] = floorToColumn(numerator, denominator);
      if (isExact) return sql`${subject} ${operator} ${toOperand(below)}`;
      return operator === '='
        ? NEVER
        : sql`${VALUE} ${operator.startsWith('<') ? '<=' : '>'} ${toOperand(below)}`;
    },
  };
}

/** Loads the number from a column, or from the sum of a column. */
export function loadNumber({ domain }: ColumnContext, column: NumberColumn, raw: unknown): Fixed {
  return readNumber(domain.descriptor.name, column.load(raw));
}
