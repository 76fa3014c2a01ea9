// A span is a length of time in months, days and nanoseconds. The three cannot be converted to each other, because a
// month has 28 to 31 days and a day has 23 to 25 hours.
import { limitExceeded } from '../../../domain/errors/issues.js';
import { MAX_TIME_TEXT_LENGTH } from '../iso/parse.js';
import { invalidTimeSyntax, timeUnitMismatch, invalidTimeFormat } from '../issues.js';

export interface Span {
  readonly months: number;
  readonly days: number;
  readonly nanos: bigint;
}

/** The number of nanoseconds in each unit of fixed length. */
export const NANOS_PER_UNIT = {
  hour: 3_600_000_000_000n,
  minute: 60_000_000_000n,
  second: 1_000_000_000n,
  millisecond: 1_000_000n,
  microsecond: 1_000n,
  nanosecond: 1n,
} as const;

const NANOS_PER_DAY = 86_400_000_000_000n;

const MAX_YEARS = 10_000;

const TIME_NUMBER = String.raw`(\d+(?:\.\d+(?=[HMS]$))?)`;
const ISO_DURATION = new RegExp(
  String.raw`^([+-])?P(?!$)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?` +
    `(?:T(?!$)(?:${TIME_NUMBER}H)?(?:${TIME_NUMBER}M)?(?:${TIME_NUMBER}S)?)?$`,
);

/** Multiplies decimal text by a unit in nanoseconds. Throws `invalid_format` if the result is not an integer. */
export function decimalToNanos(domain: string, decimal: string, unit: bigint): bigint {
  const [whole = '', fraction = ''] = decimal.split('.');
  const [product, divisor] = [BigInt(whole + fraction) * unit, 10n ** BigInt(fraction.length)];
  if (product % divisor !== 0n) throw invalidTimeFormat(domain, 'fraction');
  return product / divisor;
}

export function signOfSpan({ months, days, nanos }: Span): -1 | 0 | 1 {
  const first = months || days || Number(nanos);
  return first < 0 ? -1 : first > 0 ? 1 : 0;
}

export function isFixedSpan({ months, days }: Span): boolean {
  return months === 0 && days === 0;
}

export function addSpans(a: Span, b: Span): Span {
  return { months: a.months + b.months, days: a.days + b.days, nanos: a.nanos + b.nanos };
}

export function multiplySpan({ months, days, nanos }: Span, factor: number): Span {
  return { months: months * factor + 0, days: days * factor + 0, nanos: nanos * BigInt(factor) };
}

/**
 * Returns the span unchanged. Throws `DomainError` if it is too long, or if it mixes positive and negative counts,
 * which ISO 8601 cannot represent.
 */
export function requireValidSpan(domain: string, span: Span): Span {
  const counts = [span.months / 12, span.days / 366, Number(span.nanos) / Number(NANOS_PER_DAY) / 366];
  if (counts.some((years) => Math.abs(years) > MAX_YEARS)) throw limitExceeded(domain, MAX_YEARS, 'years');
  if (counts.some((count) => count < 0) && counts.some((count) => count > 0)) {
    const message = `${domain} cannot take days from months, or hours from either: their lengths vary. Apply each duration to a date or a timestamp in turn.`;
    throw timeUnitMismatch(domain, message);
  }
  return span;
}

/** Parses an ISO 8601 duration. Only its last number may have decimals, and only for hours, minutes or seconds. */
export function parseIsoDuration(domain: string, text: string): Span {
  const match = text.length > MAX_TIME_TEXT_LENGTH ? null : ISO_DURATION.exec(text);
  if (match === null) throw invalidTimeSyntax(domain, 'PT1H30M or P1Y2M10D');
  const [, sign, years = 0, months = 0, weeks = 0, days = 0, hours = '0', minutes = '0', seconds = '0'] =
    match;
  const span = {
    months: Number(years) * 12 + Number(months),
    days: Number(weeks) * 7 + Number(days),
    nanos:
      decimalToNanos(domain, hours, NANOS_PER_UNIT.hour) +
      decimalToNanos(domain, minutes, NANOS_PER_UNIT.minute) +
      decimalToNanos(domain, seconds, NANOS_PER_UNIT.second),
  };
  return requireValidSpan(domain, sign === '-' ? multiplySpan(span, -1) : span);
}

/** Splits the absolute length into `[years, months, days, hours, minutes, seconds]`. Only seconds have decimals. */
export function splitSpan(span: Span): number[] {
  const { months, days, nanos } = multiplySpan(span, signOfSpan(span));
  const clock = [nanos / NANOS_PER_UNIT.hour, (nanos % NANOS_PER_UNIT.hour) / NANOS_PER_UNIT.minute].map(
    Number,
  );
  return [Math.floor(months / 12), months % 12, days, ...clock, Number(nanos % NANOS_PER_UNIT.minute) / 1e9];
}

/** Formats nanoseconds as decimal seconds without trailing zeros, such as `1.5`. */
export function formatSeconds(nanos: bigint): string {
  const digits = String(nanos < 0n ? -nanos : nanos).padStart(10, '0');
  return `${nanos < 0n ? '-' : ''}${digits.slice(0, -9)}.${digits.slice(-9)}`.replace(/\.?0*$/, '');
}

/** Formats a span as canonical ISO 8601 text: 12 months become a year, 3600 seconds an hour, and a week 7 days. */
export function formatIsoDuration(span: Span): string {
  const parts = splitSpan(span).map((count, index) =>
    count === 0 ? '' : count.toFixed(9).replace(/\.?0*$/, '') + 'YMDHMS'.charAt(index),
  );
  const [calendar, clock] = [parts.slice(0, 3).join(''), parts.slice(3).join('')];
  if (calendar === '' && clock === '') return 'PT0S';
  return `${signOfSpan(span) < 0 ? '-' : ''}P${calendar}${clock && `T${clock}`}`;
}

/** The minimum and maximum number of days in 0 to 11 consecutive months. */
const FEWEST_DAYS = [0, 28, 59, 89, 120, 150, 181, 212, 242, 273, 303, 334];
const MOST_DAYS = [0, 31, 62, 92, 123, 153, 184, 215, 245, 276, 306, 337];

/** Returns the smallest and largest value of `a - b` over all start dates, in nanoseconds. A day counts as 24 hours. */
export function spanDifferenceRange(a: Span, b: Span): { readonly least: bigint; readonly most: bigint } {
  const { months, days, nanos } = addSpans(a, multiplySpan(b, -1));
  if (months < 0) {
    const { least, most } = spanDifferenceRange(b, a);
    return { least: -most, most: -least };
  }
  const length = (year: number, daysByMonths: readonly number[]): bigint =>
    BigInt(Math.floor(months / 12) * year + (daysByMonths[months % 12] ?? 0) + days) * NANOS_PER_DAY + nanos;
  return { least: length(365, FEWEST_DAYS), most: length(366, MOST_DAYS) };
}

/** Compares two spans. Returns `undefined` if the result could depend on the start date or the zone. */
export function compareSpans(a: Span, b: Span): number | undefined {
  if (a.months === b.months && a.days === b.days) return Number(a.nanos - b.nanos);
  const { least, most } = spanDifferenceRange(a, b);
  // Daylight saving time never moves a zone's clocks by more than two hours.
  const margin = 2n * NANOS_PER_UNIT.hour;
  return least > margin ? 1 : most < -margin ? -1 : undefined;
}
