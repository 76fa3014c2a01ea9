// A length of time as three counts with no fixed ratio: a month has 28 to 31 days, and a day 23 to 25 hours.
import { limitExceeded } from '../../../domain/errors/issues.js';
import { LONGEST } from '../iso/parse.js';
import { badSyntax, mixedUnits, unreadable } from '../issues.js';

export interface Span {
  readonly months: number;
  readonly days: number;
  readonly nanos: bigint;
}

/** The nanoseconds in each unit of the clock. */
export const NANOS = {
  hour: 3_600_000_000_000n,
  minute: 60_000_000_000n,
  second: 1_000_000_000n,
  millisecond: 1_000_000n,
  microsecond: 1_000n,
  nanosecond: 1n,
} as const;

const DAY_NANOS = 86_400_000_000_000n;

const MAX_YEARS = 10_000;

const CLOCK_PART = String.raw`(\d+(?:\.\d+(?=[HMS]$))?)`;
const ISO = new RegExp(
  String.raw`^([+-])?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?` +
    `(?:T(?!$)(?:${CLOCK_PART}H)?(?:${CLOCK_PART}M)?(?:${CLOCK_PART}S)?)?$`,
);

/** Decimal text times a unit. Throws `invalid_format` unless that is a whole number of nanoseconds. */
export function scaled(domain: string, decimal: string, unit: bigint): bigint {
  const [whole = '', fraction = ''] = decimal.split('.');
  const [product, divisor] = [BigInt(whole + fraction) * unit, 10n ** BigInt(fraction.length)];
  if (product % divisor !== 0n) throw unreadable(domain, 'fraction');
  return product / divisor;
}

export function signOf({ months, days, nanos }: Span): -1 | 0 | 1 {
  const first = months || days || Number(nanos);
  return first < 0 ? -1 : first > 0 ? 1 : 0;
}

export function isFixed({ months, days }: Span): boolean {
  return months === 0 && days === 0;
}

export function sum(a: Span, b: Span): Span {
  return { months: a.months + b.months, days: a.days + b.days, nanos: a.nanos + b.nanos };
}

export function times({ months, days, nanos }: Span, factor: number): Span {
  return { months: months * factor + 0, days: days * factor + 0, nanos: nanos * BigInt(factor) };
}

/** The same span. Throws `DomainError` if it is too long, or if ISO 8601 can't write it with one sign. */
export function checkedSpan(domain: string, span: Span): Span {
  const counts = [span.months / 12, span.days / 366, Number(span.nanos) / Number(DAY_NANOS) / 366];
  if (counts.some((years) => Math.abs(years) > MAX_YEARS)) throw limitExceeded(domain, MAX_YEARS, 'years');
  if (counts.some((count) => count < 0) && counts.some((count) => count > 0)) {
    const message = `${domain} cannot take days from months, or hours from either: their lengths vary. Apply each duration to a date or a timestamp in turn.`;
    throw mixedUnits(domain, message);
  }
  return span;
}

/** An ISO 8601 duration. Its last part may have decimals, if that is hours, minutes or seconds. */
export function readSpan(domain: string, text: string): Span {
  const match = text.length > LONGEST ? null : ISO.exec(text);
  if (match === null) throw badSyntax(domain, 'PT1H30M or P1Y2M10D');
  const [, sign, years = 0, months = 0, weeks = 0, days = 0, hours = '0', minutes = '0', seconds = '0'] =
    match;
  const span = {
    months: Number(years) * 12 + Number(months),
    days: Number(weeks) * 7 + Number(days),
    nanos:
      scaled(domain, hours, NANOS.hour) +
      scaled(domain, minutes, NANOS.minute) +
      scaled(domain, seconds, NANOS.second),
  };
  return checkedSpan(domain, sign === '-' ? times(span, -1) : span);
}

/** The size of a span in years, months, days, hours, minutes and seconds. Only the last has decimals. */
export function countsOf(span: Span): number[] {
  const { months, days, nanos } = times(span, signOf(span));
  const clock = [nanos / NANOS.hour, (nanos % NANOS.hour) / NANOS.minute].map(Number);
  return [Math.floor(months / 12), months % 12, days, ...clock, Number(nanos % NANOS.minute) / 1e9];
}

/** Nanoseconds as decimal seconds, with no needless zeros. */
export function writeSeconds(nanos: bigint): string {
  const digits = String(nanos < 0n ? -nanos : nanos).padStart(10, '0');
  return `${nanos < 0n ? '-' : ''}${digits.slice(0, -9)}.${digits.slice(-9)}`.replace(/\.?0*$/, '');
}

/** The one canonical text: months are carried into years, seconds into hours, and weeks are days. */
export function writeSpan(span: Span): string {
  const parts = countsOf(span).map((count, index) =>
    count === 0 ? '' : count.toFixed(9).replace(/\.?0*$/, '') + 'YMDHMS'.charAt(index),
  );
  const [calendar, clock] = [parts.slice(0, 3).join(''), parts.slice(3).join('')];
  if (calendar === '' && clock === '') return 'PT0S';
  return `${signOf(span) < 0 ? '-' : ''}P${calendar}${clock && `T${clock}`}`;
}

/** The fewest and the most days in a run of 0 to 11 months. */
const FEWEST_DAYS = [0, 28, 59, 89, 120, 150, 181, 212, 242, 273, 303, 334];
const MOST_DAYS = [0, 31, 62, 92, 123, 153, 184, 215, 245, 276, 306, 337];

/** The least and the most that one span exceeds another from any start, in nanoseconds, with days of 24 hours. */
export function excess(a: Span, b: Span): { readonly least: bigint; readonly most: bigint } {
  const { months, days, nanos } = sum(a, times(b, -1));
  if (months < 0) {
    const { least, most } = excess(b, a);
    return { least: -most, most: -least };
  }
  const length = (year: number, run: readonly number[]): bigint =>
    BigInt(Math.floor(months / 12) * year + (run[months % 12] ?? 0) + days) * DAY_NANOS + nanos;
  return { least: length(365, FEWEST_DAYS), most: length(366, MOST_DAYS) };
}

/** The order of two spans if it is the same from every start in every zone, else `undefined`. */
export function compareSpans(a: Span, b: Span): number | undefined {
  if (a.months === b.months && a.days === b.days) return Number(a.nanos - b.nanos);
  const { least, most } = excess(a, b);
  // No zone's seasons move its clocks by more than two hours.
  const slack = 2n * NANOS.hour;
  return least > slack ? 1 : most < -slack ? -1 : undefined;
}
