// The stored forms of Timestamp, CalendarDate and TimeOfDay. Columns store microseconds, and further digits are
// truncated.
import { read } from '../../domain/read.js';
import { invalidFormat } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import type { Column } from '../column.js';
import { chooseColumnType, type ColumnContext, type StoredForm } from './form.js';
import { notStorable, invalidStoredForm } from '../issues.js';
import { castToText, inCondition, parameter, sql, type Sql, VALUE } from '../sql.js';

/** The exact text formats that are stored on SQLite. The domains can read other formats too. */
const SQLITE_PATTERNS = {
  timestamp: /^.{10}T..:..:[0-5].\.\d{6}Z$/,
  date: /^.{10}$/,
  time: /^.{8}\.\d{6}$/,
};

/** Pads or truncates the seconds at the end of the text to exactly six decimals. */
function withSixDecimals(text: string): string {
  const [seconds = '', decimals = ''] = text.split('.');
  return `${seconds}.${decimals.padEnd(6, '0').slice(0, 6)}`;
}

/** Chooses the column for a timestamp or a time. The `precision` option can give it fewer than six decimals. */
function chooseTimeColumn(
  context: ColumnContext,
  defaultType: string,
  otherTypes: readonly string[],
): Column {
  const { dialect, options } = context;
  if (dialect === 'sqlite') return { role: 'value', type: 'text' };
  const precision = options.precision ?? (dialect === 'mysql' ? 6 : undefined);
  return { role: 'value', type: chooseColumnType(context, defaultType, otherTypes), precision };
}

function createTemporalStoredForm(
  context: ColumnContext,
  valueColumn: Column,
  textOf: (value: DomainValue) => string,
  inputOf: (raw: unknown) => unknown,
  fetchSql: Sql | undefined,
  sqlitePattern: RegExp,
): StoredForm {
  const { domain, dialect } = context;
  const precision = valueColumn.precision ?? 6;
  const operand = (value: DomainValue): Sql => parameter(textOf(value));
  return {
    columns: [valueColumn],
    fetchSql,
    store(value) {
      const text = textOf(value);
      if (/[1-9]/.test(text.split('.')[1]?.slice(precision) ?? '')) {
        throw notStorable(
          context,
          `${precision} decimals of a second`,
          'Use truncatedTo, or widen the column.',
        );
      }
      // The truncated value must still pass the rules. Otherwise it could be stored but never loaded.
      if (/\.\d{7}/.test(value.toString())) read(domain, inputOf(text), 'stored');
      return [text];
    },
    load(raw) {
      const value = read(domain, inputOf(raw), 'stored');
      // SQLite compares these values as text, which is correct only if all rows use the same format.
      if (dialect === 'sqlite' && typeof raw === 'string' && !sqlitePattern.test(raw))
        throw invalidStoredForm(context);
      return value;
    },
    oneOf: (operands) => inCondition(VALUE, operands.map(operand)),
    compare: (inequality, value) => sql`${VALUE} ${inequality} ${operand(value)}`,
    sortKeys: [VALUE],
  };
}

/**
 * Converts a fetched timestamp to input for the domain. Text without an offset is in UTC. For old dates PostgreSQL
 * returns an offset with seconds, which RFC 3339 does not allow.
 */
function toTimestampInput(raw: unknown): unknown {
  if (typeof raw !== 'string' || raw.endsWith('Z')) return raw;
  if (!raw.includes('+', 19) && !raw.includes('-', 19)) return `${raw}Z`;
  const match = /^(.{10}) (.{8})(\.\d+)?([+-]\d\d:\d\d):(\d\d)$/.exec(raw);
  if (match === null) return raw;
  const [, date = '', time = '', decimals = '', offset = '', seconds = ''] = match;
  const instant = Date.parse(`${date}T${time}${offset}`) - Number(offset.charAt(0) + seconds) * 1000;
  return Number.isNaN(instant) ? raw : `${new Date(instant).toISOString().slice(0, -5)}${decimals}Z`;
}

export function createTimestampStoredForm(context: ColumnContext): StoredForm {
  const { dialect } = context;
  const valueColumn =
    dialect === 'mysql'
      ? chooseTimeColumn(context, 'datetime', [])
      : chooseTimeColumn(context, 'timestamptz', [
          'timestamp',
          'timestamp with time zone',
          'timestamp without time zone',
        ]);
  const textOf = (value: DomainValue): string => {
    const text = withSixDecimals(value.toString().slice(0, -1));
    return dialect === 'mysql' ? text.replace('T', ' ') : `${text}Z`;
  };
  const isZoned = valueColumn.type === 'timestamptz' || valueColumn.type === 'timestamp with time zone';
  // The `Z` makes the text mean the same instant in any session if it is sent back, as happens to a key.
  const inUtc = sql`(${castToText(dialect, isZoned ? sql`${VALUE} AT TIME ZONE 'UTC'` : VALUE)} || 'Z')`;
  const fetchSql = { postgres: inUtc, mysql: castToText(dialect, VALUE), sqlite: undefined }[dialect];
  return createTemporalStoredForm(
    context,
    valueColumn,
    textOf,
    toTimestampInput,
    fetchSql,
    SQLITE_PATTERNS.timestamp,
  );
}

export function createDateStoredForm(context: ColumnContext): StoredForm {
  const { dialect, domain } = context;
  const valueColumn: Column = {
    role: 'value',
    type: dialect === 'sqlite' ? 'text' : chooseColumnType(context, 'date', []),
  };
  const inputOf = (raw: unknown): unknown => {
    if (!(raw instanceof Date)) return raw;
    throw invalidFormat(
      domain.descriptor.name,
      'driver',
      'must be fetched as text: the day of a Date depends on a zone',
    );
  };
  const fetchSql = dialect === 'sqlite' ? undefined : castToText(dialect, VALUE);
  return createTemporalStoredForm(context, valueColumn, String, inputOf, fetchSql, SQLITE_PATTERNS.date);
}

export function createTimeOfDayStoredForm(context: ColumnContext): StoredForm {
  const valueColumn = chooseTimeColumn(context, 'time', ['time without time zone']);
  return createTemporalStoredForm(
    context,
    valueColumn,
    (value) => withSixDecimals(value.toString()),
    (raw) => raw,
    undefined,
    SQLITE_PATTERNS.time,
  );
}
