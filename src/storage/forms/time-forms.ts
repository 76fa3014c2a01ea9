// The stored forms of Timestamp, CalendarDate and TimeOfDay. Columns hold microseconds, and finer digits are cut.
import { read } from '../../domain/read.js';
import { invalidFormat } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import type { Column } from '../column.js';
import { chosenType, type Site, type StoredForm } from './form.js';
import { notStorable, notStoredForm } from '../issues.js';
import { asText, isIn, parameter, sql, type Sql, VALUE } from '../sql.js';

/** Of the texts that a domain reads, those that SQLite's column is given. */
const SPELLINGS = {
  timestamp: /^.{10}T..:..:[0-5].\.\d{6}Z$/,
  date: /^.{10}$/,
  time: /^.{8}\.\d{6}$/,
};

/** Text that ends in a clock's seconds, with exactly six decimals. */
function inMicroseconds(text: string): string {
  const [seconds = '', decimals = ''] = text.split('.');
  return `${seconds}.${decimals.padEnd(6, '0').slice(0, 6)}`;
}

/** The column of a time, whose options may give it fewer decimals than six. */
function clockColumn(site: Site, usual: string, others: readonly string[]): Column {
  const { dialect, options } = site;
  if (dialect === 'sqlite') return { role: 'value', type: 'text' };
  const precision = options.precision ?? (dialect === 'mysql' ? 6 : undefined);
  return { role: 'value', type: chosenType(site, usual, others), precision };
}

function timeForm(
  site: Site,
  held: Column,
  textOf: (value: DomainValue) => string,
  inputOf: (raw: unknown) => unknown,
  fetched: Sql | undefined,
  spelling: RegExp,
): StoredForm {
  const { domain, dialect } = site;
  const precision = held.precision ?? 6;
  const operand = (value: DomainValue): Sql => parameter(textOf(value));
  return {
    columns: [held],
    fetched,
    write(value) {
      const text = textOf(value);
      if (/[1-9]/.test(text.split('.')[1]?.slice(precision) ?? '')) {
        throw notStorable(site, `${precision} decimals of a second`, 'Use truncatedTo, or widen the column.');
      }
      // What is left when digits are cut must keep the rules, or it could not be loaded.
      if (/\.\d{7}/.test(value.toString())) read(domain, inputOf(text), 'stored');
      return [text];
    },
    read(raw) {
      const value = read(domain, inputOf(raw), 'stored');
      // SQLite compares these as text, so only one spelling is in order.
      if (dialect === 'sqlite' && typeof raw === 'string' && !spelling.test(raw)) throw notStoredForm(site);
      return value;
    },
    among: (operands) => isIn(VALUE, operands.map(operand)),
    compare: (inequality, value) => sql`${VALUE} ${inequality} ${operand(value)}`,
    order: [VALUE],
  };
}

/** Text with no offset is in UTC. PostgreSQL gives old dates an offset with seconds, which RFC 3339 lacks. */
function instantInput(raw: unknown): unknown {
  if (typeof raw !== 'string' || raw.endsWith('Z')) return raw;
  if (!raw.includes('+', 19) && !raw.includes('-', 19)) return `${raw}Z`;
  const match = /^(.{10}) (.{8})(\.\d+)?([+-]\d\d:\d\d):(\d\d)$/.exec(raw);
  if (match === null) return raw;
  const [, date = '', time = '', decimals = '', offset = '', seconds = ''] = match;
  const instant = Date.parse(`${date}T${time}${offset}`) - Number(offset.charAt(0) + seconds) * 1000;
  return Number.isNaN(instant) ? raw : `${new Date(instant).toISOString().slice(0, -5)}${decimals}Z`;
}

export function timestampForm(site: Site): StoredForm {
  const { dialect } = site;
  const held =
    dialect === 'mysql'
      ? clockColumn(site, 'datetime', [])
      : clockColumn(site, 'timestamptz', [
          'timestamp',
          'timestamp with time zone',
          'timestamp without time zone',
        ]);
  const textOf = (value: DomainValue): string => {
    const text = inMicroseconds(value.toString().slice(0, -1));
    return dialect === 'mysql' ? text.replace('T', ' ') : `${text}Z`;
  };
  const isZoned = held.type === 'timestamptz' || held.type === 'timestamp with time zone';
  // With its Z, the text means the same in any session if it is sent back, as a key is.
  const inUtc = sql`(${asText(dialect, isZoned ? sql`${VALUE} AT TIME ZONE 'UTC'` : VALUE)} || 'Z')`;
  const fetched = { postgres: inUtc, mysql: asText(dialect, VALUE), sqlite: undefined }[dialect];
  return timeForm(site, held, textOf, instantInput, fetched, SPELLINGS.timestamp);
}

export function dateForm(site: Site): StoredForm {
  const { dialect, domain } = site;
  const held: Column = { role: 'value', type: dialect === 'sqlite' ? 'text' : chosenType(site, 'date', []) };
  const inputOf = (raw: unknown): unknown => {
    if (!(raw instanceof Date)) return raw;
    throw invalidFormat(
      domain.descriptor.name,
      'driver',
      'must be fetched as text: the day of a Date depends on a zone',
    );
  };
  const fetched = dialect === 'sqlite' ? undefined : asText(dialect, VALUE);
  return timeForm(site, held, String, inputOf, fetched, SPELLINGS.date);
}

export function timeOfDayForm(site: Site): StoredForm {
  const held = clockColumn(site, 'time', ['time without time zone']);
  return timeForm(
    site,
    held,
    (value) => inMicroseconds(value.toString()),
    (raw) => raw,
    undefined,
    SPELLINGS.time,
  );
}
