// Durations in words, written and read back. Intl.DurationFormat is too new to rely on, and reads nothing.
import { BoundedCache } from '../../../domain/cache.js';
import { NO_TIME, ONE } from '../duration/duration-parts.js';
import { badSyntax, unreadable } from '../issues.js';
import {
  checkedSpan,
  countsOf,
  isFixed,
  NANOS,
  readSpan,
  scaled,
  signOf,
  type Span,
  sum,
  times,
} from '../arithmetic/span.js';
import { anyOf, fold, foldInput, GAP, wordsIn } from './words.js';

/** How a duration is shown. */
export interface DurationDisplay {
  /** `1 hour, 30 minutes`, the default; or `1 hr, 30 min`. */
  readonly units?: 'long' | 'short';
}

export const WIDTHS = ['long', 'short'] as const;

type Width = (typeof WIDTHS)[number];

const SHOWN = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;
const TYPED = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond'] as const;

type Unit = (typeof TYPED)[number];

/** The SI symbols, which are understood in every language. */
const SYMBOLS: Partial<Record<Unit, string>> = { hour: 'h', minute: 'min', second: 's', millisecond: 'ms' };

/** Between them these take every plural form of every language. */
const SAMPLES = [
  0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 20, 21, 22, 23, 40, 100, 101, 1_000_000, 0.1, 0.5, 1.5, 2.5,
];

/** One way to write a count of a unit. Some languages say "two hours" in one word, which then gives the count. */
interface Phrase {
  readonly unit: Unit;
  readonly pattern: RegExp;
  readonly count?: string;
}

interface Grammar {
  /** From the largest unit down. */
  readonly phrases: readonly Phrase[];
  readonly joiner: RegExp;
  readonly separator: RegExp;
}

const numbers = new BoundedCache<Intl.NumberFormat>();
const lists = new BoundedCache<Intl.ListFormat>();
const grammars = new BoundedCache<Grammar>(50);

function unitFormat(locale: string, unit: Unit, unitDisplay: Width): Intl.NumberFormat {
  const options = { style: 'unit', unit, unitDisplay, useGrouping: false, maximumFractionDigits: 9 } as const;
  return numbers.get(`${locale} ${unit} ${unitDisplay}`, () => new Intl.NumberFormat(locale, options));
}

function listFormat(locale: string, style: Width): Intl.ListFormat {
  return lists.get(`${locale} ${style}`, () => new Intl.ListFormat(locale, { type: 'unit', style }));
}

export function showSpan(locale: string, { units = 'long' }: DurationDisplay, span: Span): string {
  const counts = countsOf(span);
  const sign = signOf(span);
  const parts = SHOWN.flatMap((unit, index) =>
    counts[index] || (sign === 0 && unit === 'second')
      ? unitFormat(locale, unit, units).format(counts[index] ?? 0)
      : [],
  );
  return (sign < 0 ? '-' : '') + listFormat(locale, units).format(parts);
}

function grammarOf(locale: string, widths: readonly Width[]): Grammar {
  const point = new Intl.NumberFormat(locale)
    .formatToParts(0.5)
    .find(({ type }) => type === 'decimal')?.value;
  // A number can't start within another: 1,500 is never 1 and then 500.
  const number = String.raw`(?<!\d|(?:^|[\d ])[.,])(?<whole>\d+)(?:[${fold(point ?? '.', locale)}](?<fraction>\d+))?(?!\d)`;
  const phrases = TYPED.flatMap((unit) => {
    const forms = new Map<string, string | undefined>();
    for (const width of widths) {
      for (const sample of SAMPLES) {
        const text = fold(unitFormat(locale, unit, width).format(sample), locale);
        const [before = '', after] = text.split(/\d+(?:\D\d+)?/);
        const pieces = [wordsIn(before), after === undefined ? [] : [number, ...wordsIn(after)]].flat();
        forms.set(pieces.join(GAP), after === undefined ? String(sample) : undefined);
      }
    }
    const symbol = SYMBOLS[unit];
    if (symbol !== undefined) forms.set(number + GAP + symbol, undefined);
    return [...forms].map(([source, count]) => ({
      unit,
      pattern: new RegExp(source, 'uy'),
      ...(count && { count }),
    }));
  });
  const joins = [...widths.map((width) => listFormat(locale, width)), new Intl.ListFormat(locale)].flatMap(
    (list) => [list.format(['1', '2']), list.format(['1', '2', '3', '4'])],
  );
  const words = joins.flatMap((text) => fold(text, locale).split(/\d/));
  // A hyphen between two counts is taken for a minus, unless the locale writes its lists so.
  const separator = words.some((word) => word.trim() === '-')
    ? /[^\p{L}\p{M}\d+]*/uy
    : /[^\p{L}\p{M}\d+-]*/uy;
  return { phrases, separator, joiner: new RegExp(`${anyOf(words)}-?`, 'uy') };
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Each way to read the text from `at` on, with units from the `first` down. */
function* readings(
  domain: string,
  grammar: Grammar,
  text: string,
  at: number,
  first: number,
): Generator<Span> {
  const skip = (from: number): number => from + (matchAt(grammar.separator, text, from)?.[0].length ?? 0);
  for (const { unit, pattern, count } of grammar.phrases) {
    const match = TYPED.indexOf(unit) < first ? null : matchAt(pattern, text, at);
    const one = ONE[`${unit}s`];
    const { whole = count ?? '0', fraction } = match?.groups ?? {};
    if (match === null || whole.length > 15 || (fraction !== undefined && !isFixed(one))) continue;
    const span = isFixed(one)
      ? { ...one, nanos: scaled(domain, `${whole}.${fraction ?? ''}`, one.nanos) }
      : times(one, Number(whole));
    const next = skip(at + match[0].length);
    if (next === text.length) yield span;
    const joiner = matchAt(grammar.joiner, text, next)?.[0];
    const starts = joiner === undefined ? [next] : [next, skip(next + joiner.length)];
    for (const start of starts) {
      for (const rest of readings(domain, grammar, text, start, TYPED.indexOf(unit) + 1))
        yield sum(span, rest);
    }
  }
}

/** Reads a locale's words for units, largest first; `h:mm:ss`, as spreadsheets save; or ISO 8601. */
export function readTypedSpan(domain: string, typed: string, locale: string, display: DurationDisplay): Span {
  const folded = foldInput(domain, typed, locale);
  if (/^[+-]?pt?\d/.test(folded)) return readSpan(domain, folded.toUpperCase());
  const text = folded.replace(/^- ?/, '');
  const sign = text === folded ? '' : '-';
  if (/^\d+:[0-5]\d:[0-5]\d(?:\.\d+)?$/.test(text)) {
    return readSpan(domain, `${sign}PT${text.replace(':', 'H').replace(':', 'M')}S`);
  }
  for (const widths of [[display.units ?? 'long'], WIDTHS]) {
    const grammar = grammars.get(`${locale} ${widths.join()}`, () => grammarOf(locale, widths));
    let found: Span | undefined;
    for (const span of readings(domain, grammar, text, 0, 0)) {
      found ??= span;
      if (signOf(sum(found, times(span, -1))) !== 0) throw unreadable(domain, 'ambiguous_word');
    }
    if (found) return checkedSpan(domain, times(found, sign ? -1 : 1));
  }
  throw badSyntax(domain, showSpan(locale, display, { ...NO_TIME, nanos: 90n * NANOS.minute }));
}
