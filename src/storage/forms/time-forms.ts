// The stored forms of Timestamp, CalendarDate and TimeOfDay. Columns store microseconds, and further digits are
// truncated.
import { read } from '../../domain/read.js';
import { invalidDeclaration, invalidFormat } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import { resolveZone } from '../../values/time/arithmetic/zone.js';
import type { Column } from '../column.js';
import { chooseColumnType, type ColumnContext, type StoredForm } from './form.js';
import { invalidStoredForm } from '../issues.js';
import { inCondition, parameter, sql, type Sql, VALUE } from '../sql.js';
import { castToIsoText } from './postgres-dates.js';
import { padTimeInSql, requireDecimalsFit, withSixDecimals } from './time-text.js';
import { createZonedStoredForm } from './zoned-form.js';

/** The exact text formats that are stored on SQLite. The domains can read other formats too. */
const SQLITE_PATTERNS = {
  timestamp: /^.{10}T..:..:[0-5].\.\d{6}Z$/,
  date: /^.{10}$/,
  time: /^.{8}\.\d{6}$/,
  shortTime: /^\d\d:\d\d(:\d\d(\.\d{1,6})?)?$/,
};

/** Whether the options ask for this type on SQLite, where a time's column is otherwise `text`. */
function hasSqliteType({ dialect, options }: ColumnContext, type: string): boolean {
  return dialect === 'sqlite' && options.hasSqliteTimeTypes === true && options.type === type;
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
  subject: Sql = VALUE,
): StoredForm {
  const { domain, dialect } = context;
  const precision = dialect === 'sqlite' ? 6 : (valueColumn.precision ?? 6);
  const operand = (value: DomainValue): Sql => parameter(textOf(value));
  return {
    columns: [valueColumn],
    fetchSql,
    store(value) {
      const text = textOf(value);
      requireDecimalsFit(context, precision, text);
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
    oneOf: (operands) => inCondition(subject, operands.map(operand)),
    compare: (inequality, value) => sql`${subject} ${inequality} ${operand(value)}`,
    sortKeys: [subject],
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

/** Chooses a column that has no zone of its own. */
function chooseZonelessColumn(context: ColumnContext): Column {
  const { dialect, options, label } = context;
  if (options.type === 'timestamptz' || options.type === 'timestamp with time zone')
    throw invalidDeclaration(label, `a column of type ${options.type} holds instants, so it needs no zone`);
  if (dialect === 'sqlite') return { role: 'value', type: 'datetime', precision: options.precision };
  return dialect === 'mysql'
    ? chooseTimeColumn(context, 'datetime', ['timestamp'])
    : chooseTimeColumn(context, 'timestamp', ['timestamp without time zone']);
}

export function createTimestampStoredForm(context: ColumnContext): StoredForm {
  const { dialect, options, label } = context;
  if (options.zone !== undefined || hasSqliteType(context, 'datetime'))
    return createZonedStoredForm(context, chooseZonelessColumn(context), resolveZone(options.zone ?? 'UTC'));
  if (dialect === 'mysql' && options.type === 'timestamp') {
    const problem =
      "MySQL shows a timestamp in the zone of the session. Name that zone, as in zone: 'UTC', or use datetime";
    throw invalidDeclaration(label, problem);
  }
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
  const inUtc = sql`(${castToIsoText(dialect, isZoned ? sql`${VALUE} AT TIME ZONE 'UTC'` : VALUE)} || 'Z')`;
  const fetchSql = { postgres: inUtc, mysql: castToIsoText(dialect, VALUE), sqlite: undefined }[dialect];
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
    type:
      dialect === 'sqlite' && !hasSqliteType(context, 'date')
        ? 'text'
        : chooseColumnType(context, 'date', []),
  };
  const inputOf = (raw: unknown): unknown => {
    if (!(raw instanceof Date)) return raw;
    throw invalidFormat(
      domain.descriptor.name,
      'driver',
      'must be fetched as text: the day of a Date depends on a zone',
    );
  };
  const fetchSql = dialect === 'sqlite' ? undefined : castToIsoText(dialect, VALUE);
  return createTemporalStoredForm(context, valueColumn, String, inputOf, fetchSql, SQLITE_PATTERNS.date);
}

export function createTimeOfDayStoredForm(context: ColumnContext): StoredForm {
  const create = (valueColumn: Column, sqlitePattern: RegExp, subject?: Sql): StoredForm =>
    createTemporalStoredForm(
      context,
      valueColumn,
      (value) => withSixDecimals(value.toString()),
      (raw) => raw,
      undefined,
      sqlitePattern,
      subject,
    );
  if (!hasSqliteType(context, 'time'))
    return create(chooseTimeColumn(context, 'time', ['time without time zone']), SQLITE_PATTERNS.time);
  // TypeORM stores the text that it is given in this type, so the seconds and their decimals may be missing.
  const valueColumn: Column = { role: 'value', type: 'time', precision: context.options.precision };
  const storedForm = create(valueColumn, SQLITE_PATTERNS.shortTime, padTimeInSql(VALUE, '00:00:00.000000'));
  return {
    ...storedForm,
    store: (value) => storedForm.store(value).map((text) => String(text).replace('.000000', '')),
  };
}
