// Formats and parses localized durations. Intl.DurationFormat is too new to rely on, and it cannot parse.
import { BoundedCache } from '../../../domain/cache.js';
import { ZERO_SPAN, UNIT_SPANS } from '../duration/duration-parts.js';
import { invalidTimeSyntax, invalidTimeFormat } from '../issues.js';
import {
  requireValidSpan,
  splitSpan,
  isFixedSpan,
  NANOS_PER_UNIT,
  parseIsoDuration,
  decimalToNanos,
  signOfSpan,
  type Span,
  addSpans,
  multiplySpan,
} from '../arithmetic/span.js';
import { anyPhrasePattern, foldText, foldInput, GAP_PATTERN, splitWords } from './words.js';

/** How `format` displays a duration. */
export interface DurationDisplay {
  /** `long` (the default) is `1 hour, 30 minutes`, and `short` is `1 hr, 30 min`. */
  readonly units?: 'long' | 'short';
}

export const UNIT_WIDTHS = ['long', 'short'] as const;

type UnitWidth = (typeof UNIT_WIDTHS)[number];

const FORMATTED_UNITS = ['year', 'month', 'day', 'hour', 'minute', 'second'] as const;
const PARSED_UNITS = ['year', 'month', 'week', 'day', 'hour', 'minute', 'second', 'millisecond'] as const;

type DurationUnit = (typeof PARSED_UNITS)[number];

/** The SI symbols, which the parser accepts in every locale. */
const SI_SYMBOLS: Partial<Record<DurationUnit, string>> = {
  hour: 'h',
  minute: 'min',
  second: 's',
  millisecond: 'ms',
};

/** Together, these numbers cover every plural category of every language. */
const PLURAL_SAMPLES = [
  0, 1, 2, 3, 4, 5, 6, 7, 9, 10, 11, 12, 20, 21, 22, 23, 40, 100, 101, 1_000_000, 0.1, 0.5, 1.5, 2.5,
];

/** One way to write a number with a unit. `count` is set if a single word means both, such as "two hours" in Arabic. */
interface UnitPhrase {
  readonly unit: DurationUnit;
  readonly pattern: RegExp;
  readonly count?: string;
}

interface DurationGrammar {
  /** The phrases, sorted from the largest unit to the smallest. */
  readonly phrases: readonly UnitPhrase[];
  readonly joiner: RegExp;
  readonly separator: RegExp;
}

const unitFormatCache = new BoundedCache<Intl.NumberFormat>();
const listFormatCache = new BoundedCache<Intl.ListFormat>();
const grammarCache = new BoundedCache<DurationGrammar>(50);

function getUnitFormat(locale: string, unit: DurationUnit, unitDisplay: UnitWidth): Intl.NumberFormat {
  const options = { style: 'unit', unit, unitDisplay, useGrouping: false, maximumFractionDigits: 9 } as const;
  return unitFormatCache.get(
    `${locale} ${unit} ${unitDisplay}`,
    () => new Intl.NumberFormat(locale, options),
  );
}

function getListFormat(locale: string, style: UnitWidth): Intl.ListFormat {
  return listFormatCache.get(
    `${locale} ${style}`,
    () => new Intl.ListFormat(locale, { type: 'unit', style }),
  );
}

export function formatLocalizedDuration(
  locale: string,
  { units = 'long' }: DurationDisplay,
  span: Span,
): string {
  const counts = splitSpan(span);
  const sign = signOfSpan(span);
  const parts = FORMATTED_UNITS.flatMap((unit, index) =>
    counts[index] || (sign === 0 && unit === 'second')
      ? getUnitFormat(locale, unit, units).format(counts[index] ?? 0)
      : [],
  );
  return (sign < 0 ? '-' : '') + getListFormat(locale, units).format(parts);
}

function buildGrammar(locale: string, widths: readonly UnitWidth[]): DurationGrammar {
  const point = new Intl.NumberFormat(locale)
    .formatToParts(0.5)
    .find(({ type }) => type === 'decimal')?.value;
  // A match must not start inside a number: 1,500 is never parsed as 1 and 500.
  const number = String.raw`(?<!\d|(?:^|[\d ])[.,])(?<whole>\d+)(?:[${foldText(point ?? '.', locale)}](?<fraction>\d+))?(?!\d)`;
  const phrases = PARSED_UNITS.flatMap((unit) => {
    const countByPattern = new Map<string, string | undefined>();
    for (const width of widths) {
      for (const sample of PLURAL_SAMPLES) {
        const text = foldText(getUnitFormat(locale, unit, width).format(sample), locale);
        const [before = '', after] = text.split(/\d+(?:\D\d+)?/);
        const pieces = [splitWords(before), after === undefined ? [] : [number, ...splitWords(after)]].flat();
        countByPattern.set(pieces.join(GAP_PATTERN), after === undefined ? String(sample) : undefined);
      }
    }
    const symbol = SI_SYMBOLS[unit];
    if (symbol !== undefined) countByPattern.set(number + GAP_PATTERN + symbol, undefined);
    return [...countByPattern].map(([source, count]) => ({
      unit,
      pattern: new RegExp(source, 'uy'),
      ...(count && { count }),
    }));
  });
  const joins = [...widths.map((width) => getListFormat(locale, width)), new Intl.ListFormat(locale)].flatMap(
    (list) => [list.format(['1', '2']), list.format(['1', '2', '3', '4'])],
  );
  const words = joins.flatMap((text) => foldText(text, locale).split(/\d/));
  // A hyphen between two numbers counts as a minus sign, unless the locale separates list items with hyphens.
  const separator = words.some((word) => word.trim() === '-')
    ? /[^\p{L}\p{M}\d+]*/uy
    : /[^\p{L}\p{M}\d+-]*/uy;
  return { phrases, separator, joiner: new RegExp(`${anyPhrasePattern(words)}-?`, 'uy') };
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** Yields every possible parse of the text from index `at`, using only the units from index `first` onwards. */
function* parseCandidates(
  domain: string,
  grammar: DurationGrammar,
  text: string,
  at: number,
  first: number,
): Generator<Span> {
  const skip = (from: number): number => from + (matchAt(grammar.separator, text, from)?.[0].length ?? 0);
  for (const { unit, pattern, count } of grammar.phrases) {
    const match = PARSED_UNITS.indexOf(unit) < first ? null : matchAt(pattern, text, at);
    const unitSpan = UNIT_SPANS[`${unit}s`];
    const { whole = count ?? '0', fraction } = match?.groups ?? {};
    if (match === null || whole.length > 15 || (fraction !== undefined && !isFixedSpan(unitSpan))) continue;
    const span = isFixedSpan(unitSpan)
      ? { ...unitSpan, nanos: decimalToNanos(domain, `${whole}.${fraction ?? ''}`, unitSpan.nanos) }
      : multiplySpan(unitSpan, Number(whole));
    const next = skip(at + match[0].length);
    if (next === text.length) yield span;
    const joiner = matchAt(grammar.joiner, text, next)?.[0];
    const starts = joiner === undefined ? [next] : [next, skip(next + joiner.length)];
    for (const start of starts) {
      for (const rest of parseCandidates(domain, grammar, text, start, PARSED_UNITS.indexOf(unit) + 1))
        yield addSpans(span, rest);
    }
  }
}

/** Parses a duration in the locale's words (largest unit first), as `h:mm:ss` (from spreadsheets), or as ISO 8601. */
export function parseLocalizedDuration(
  domain: string,
  input: string,
  locale: string,
  display: DurationDisplay,
): Span {
  const folded = foldInput(domain, input, locale);
  if (/^[+-]?pt?\d/.test(folded)) return parseIsoDuration(domain, folded.toUpperCase());
  const text = folded.replace(/^- ?/, '');
  const sign = text === folded ? '' : '-';
  if (/^\d+:[0-5]\d:[0-5]\d(?:\.\d+)?$/.test(text)) {
    return parseIsoDuration(domain, `${sign}PT${text.replace(':', 'H').replace(':', 'M')}S`);
  }
  for (const widths of [[display.units ?? 'long'], UNIT_WIDTHS]) {
    const grammar = grammarCache.get(`${locale} ${widths.join()}`, () => buildGrammar(locale, widths));
    let found: Span | undefined;
    for (const span of parseCandidates(domain, grammar, text, 0, 0)) {
      found ??= span;
      if (signOfSpan(addSpans(found, multiplySpan(span, -1))) !== 0)
        throw invalidTimeFormat(domain, 'ambiguous_word');
    }
    if (found) return requireValidSpan(domain, multiplySpan(found, sign ? -1 : 1));
  }
  throw invalidTimeSyntax(
    domain,
    formatLocalizedDuration(locale, display, { ...ZERO_SPAN, nanos: 90n * NANOS_PER_UNIT.minute }),
  );
}
