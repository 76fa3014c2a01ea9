// What drivers do to values: which results can be trusted, and how to spell a parameter so that it arrives unchanged.
import type { Column, ColumnValue, Dialect } from '../column.js';
import { INTEGER_BITS } from '../forms/number-column.js';
import type { Storage } from '../storage.js';
import type { Row } from './types.js';

const USE_SELECT = "Fetch it with the mapper's select";

/** Returns what the driver may have done to a fetched value, with advice. Returns `undefined` if it is exact. */
export function findDriverProblem(storage: Storage, column: Column, raw: unknown): string | undefined {
  const { dialect, domain, options } = storage;
  if (raw instanceof Date)
    return `a Date, which has no microseconds and may be shifted by a time zone. ${USE_SELECT}`;
  if (typeof raw === 'number') return findNumberProblem(dialect, column, raw);
  if (typeof raw === 'string') {
    // In a prepared statement, mysql2 3.20 returns 09:30:00.000123 as 09:30:00.123.
    const decimals = dialect === 'mysql' && column.type === 'time' ? raw.split('.')[1] : undefined;
    const isShort = decimals !== undefined && decimals.length < (column.precision ?? 6);
    return isShort ? `a time whose decimals may have lost their leading zeros. ${USE_SELECT}` : undefined;
  }
  if (typeof raw !== 'object' || raw === null) return undefined;
  if (column.array === true && Array.isArray(raw)) {
    if (column.type === 'json' || column.type === 'jsonb') return undefined;
    const problems = raw.map((item) => findDriverProblem(storage, { ...column, array: false }, item));
    return problems.find((problem) => problem !== undefined);
  }
  const isJson =
    (options.each === true && options.array !== true) || domain.descriptor.settings.parts !== undefined;
  return isJson ? undefined : `an object of its own, and not the stored text. ${USE_SELECT}`;
}

function findNumberProblem(dialect: Dialect, { type }: Column, number: number): string | undefined {
  const isInteger = type in INTEGER_BITS || type === 'boolean';
  if (dialect !== 'sqlite') {
    const isExact = isInteger && Number.isSafeInteger(number);
    return isExact ? undefined : `a float, which may have lost digits. ${USE_SELECT}`;
  }
  if (!isInteger && type !== 'numeric' && type !== 'decimal')
    return 'a number, where text is stored. Give the column the type text';
  // SQLite itself keeps decimals as floats, so only its 64-bit integers can lose digits in the driver.
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER
    ? undefined
    : 'a float, which may have lost digits. Set the driver to return integers as bigint';
}

/** postgres.js stores a string for a JSON column as a JSON string. Both it and pg serialize this object once. */
class JsonParameter {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  toJSON(): unknown {
    return JSON.parse(this.text);
  }

  toString(): string {
    return this.text;
  }
}

/**
 * By default postgres.js 3 passes the text for a timestamp through a `Date`. A `Z` stops that from shifting a local
 * time, and a column without a zone ignores it. If a `Date` would drop microseconds, the offset is written as `+00`.
 * PostgreSQL reads that and `Date` does not, so the write fails instead of losing digits.
 */
function formatTimestampParameter(text: string): string {
  const time = text.replace(' ', 'T').replace(/Z$/, '');
  return time + (time.endsWith('000') ? 'Z' : '+00');
}

/** Returns the parameter to bind for a stored value. */
export function toParameter(
  dialect: Dialect,
  { type, array }: Column,
  value: ColumnValue | null,
): Row[string] {
  if (dialect !== 'postgres' || typeof value !== 'string' || array === true) return value;
  if (type === 'json' || type === 'jsonb') return new JsonParameter(value);
  return type.startsWith('timestamp') ? formatTimestampParameter(value) : value;
}
