// The stored form of a Timestamp in a column that holds the local time of one zone, with no offset. A local time that
// the zone repeats means its first instant. So the order of the local times is the order of their instants.
import { invalidFormat } from '../../domain/errors/issues.js';
import { read } from '../../domain/read.js';
import type { DomainValue } from '../../domain/value.js';
import { findInstants, toLocalSeconds, type Zone } from '../../values/time/arithmetic/zone.js';
import { invalidTimeFormat } from '../../values/time/issues.js';
import type { Timestamp } from '../../values/time/timestamp/timestamp.js';
import type { Column } from '../column.js';
import { invalidStoredForm, notStorable } from '../issues.js';
import { inCondition, parameter, sql, type Sql, VALUE } from '../sql.js';
import type { ColumnContext, StoredForm } from './form.js';
import { castToIsoText } from './postgres-dates.js';
import { padTimeInSql, requireDecimalsFit, withSixDecimals } from './time-text.js';

const LOCAL_TIME = /^(\d{4}-\d\d-\d\d)[ T](\d\d:\d\d:\d\d)(\.\d{1,6})?(Z?)$/;

const toSeconds = (local: string): number => Date.parse(`${local}Z`) / 1000;
const formatSeconds = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(0, 19);
const formatLocal = (seconds: number, decimals: string): string =>
  formatSeconds(seconds).replace('T', ' ') + decimals;

const FIRST_SECOND = toSeconds('0001-01-01T00:00:00');
const LAST_SECOND = toSeconds('9999-12-31T23:59:59');

/** Where an instant is among the local times. */
interface Place {
  /** The instant's local time. If it has none of its own, this is the first local time that means a later instant. */
  readonly text: string;
  /** What the column holds, if that leaves this instant out. */
  readonly limit?: string;
}

/** Returns the local time at which a repeated hour ends. The two instants are on either side of the clock change. */
function findEndOfRepeat(zone: Zone, first: number, second: number): number {
  const offset = zone.offsetAt(first);
  let [before, after] = [first, second];
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (zone.offsetAt(middle) === offset) before = middle;
    else after = middle;
  }
  return after + offset;
}

function findPlace(zone: Zone, value: DomainValue): Place {
  const instant = (value as Timestamp).epochSeconds;
  const local = toLocalSeconds(zone, instant);
  if (local < FIRST_SECOND || local > LAST_SECOND) {
    const text =
      local < FIRST_SECOND ? formatLocal(FIRST_SECOND, '.000000') : formatLocal(LAST_SECOND, '.999999');
    return { text, limit: 'the years 1 to 9999' };
  }
  const [first = instant] = findInstants(zone, local);
  if (first === instant)
    return { text: formatLocal(local, withSixDecimals(value.toString().slice(0, -1)).slice(-7)) };
  return {
    text: formatLocal(findEndOfRepeat(zone, first, instant), '.000000'),
    limit: `local times of ${zone.name}, and this one would load as the same time before the clocks went back`,
  };
}

export function createZonedStoredForm(context: ColumnContext, column: Column, zone: Zone): StoredForm {
  const { domain, dialect } = context;
  const { name } = domain.descriptor;
  const isSqlite = dialect === 'sqlite';
  // SQLite compares text, and its rows differ: `datetime('now')` writes no decimals, and TypeORM writes three.
  const subject = isSqlite
    ? padTimeInSql(sql`REPLACE(RTRIM(${VALUE}, 'Z'), 'T', ' ')`, '0000-00-00 00:00:00.000000')
    : VALUE;
  const load = (raw: unknown): DomainValue => {
    if (typeof raw !== 'string')
      throw invalidFormat(name, 'driver', 'must be fetched as text: the time of a Date depends on a zone');
    const [, date, time, decimals = '', utcMark] = LOCAL_TIME.exec(raw) ?? [];
    const local = toSeconds(`${date}T${time}`);
    // `Date.parse` moves a day that does not exist, such as February 30, to the next month.
    const isValid = !Number.isNaN(local) && formatSeconds(local) === `${date}T${time}`;
    if (!isValid || (utcMark === 'Z' && zone.id !== 'UTC')) throw invalidStoredForm(context);
    const [instant] = findInstants(zone, local);
    if (instant === undefined) throw invalidTimeFormat(name, 'skipped_time');
    return read(domain, `${formatSeconds(instant)}${decimals}Z`, 'stored');
  };
  return {
    columns: [column],
    fetchSql: isSqlite ? undefined : castToIsoText(dialect, VALUE),
    store(value) {
      const { text, limit } = findPlace(zone, value);
      if (limit !== undefined)
        throw notStorable(context, limit, 'Convert the column to UTC, and leave out the zone option.');
      if (dialect === 'mysql' && column.type === 'timestamp' && (text < '1970-01-02' || text >= '2038-01-18'))
        throw notStorable(context, 'times from 1970 to January 2038', 'Change its type to datetime.');
      requireDecimalsFit(context, isSqlite ? 6 : (column.precision ?? 6), text);
      // The truncated value must still pass the rules. Otherwise it could be stored but never loaded.
      if (/\.\d{7}/.test(value.toString())) load(text);
      return [isSqlite ? text.replace(/000$/, '') : text];
    },
    load,
    oneOf: (operands) =>
      inCondition(
        subject,
        operands.flatMap((value): Sql[] => {
          const { text, limit } = findPlace(zone, value);
          return limit === undefined ? [parameter(text)] : [];
        }),
      ),
    compare(inequality, value) {
      const { text, limit } = findPlace(zone, value);
      const operator = limit === undefined ? inequality : inequality.startsWith('<') ? '<' : '>=';
      return sql`${subject} ${operator} ${parameter(text)}`;
    },
    sortKeys: [subject],
  };
}
