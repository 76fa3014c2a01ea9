import { readLocalized } from '../../domain/read.js';
import { definitionOf, isDomain } from '../../domain/brand.js';
import type { Settings } from '../../domain/descriptor.js';
import { createError } from '../../domain/errors/error.js';
import { domainMismatch, invalidFormat } from '../../domain/errors/issues.js';
import type { Kind } from '../../domain/declare/kind.js';
import { compareValues } from '../../domain/ordered.js';
import type { DomainValue } from '../../domain/value.js';
import {
  type Compound,
  compoundBehaviour,
  declareParts,
  presentParts,
  type PartsState,
  readCompound,
} from './parts.js';

export type Ends = NonNullable<Settings['ends']>;

export interface RangeState extends PartsState {
  ends: Ends;
}

/** One end of a range. If `value` is `undefined`, the range is unbounded on that side. */
export interface RangeEnd {
  readonly value: DomainValue | undefined;
  readonly closed: boolean;
}

export function endsOf(range: Compound): [start: RangeEnd, end: RangeEnd] {
  const { ends } = definitionOf<Compound, RangeState>(range).state;
  const { start, end } = presentParts(range) as Record<string, DomainValue | undefined>;
  return [
    { value: start, closed: ends.startsWith('[') },
    { value: end, closed: ends.endsWith(']') },
  ];
}

/** Whether the interval contains anything. Values are treated as continuous, so 1 to 2 is never empty. */
export function isNonEmptyInterval(start: RangeEnd, end: RangeEnd): boolean {
  if (start.value === undefined || end.value === undefined) return true;
  return compareValues(start.value, end.value) < (start.closed && end.closed ? 1 : 0);
}

/** Returns text such as `1 – 5`. An excluded end or a single end gets a comparison sign: `1 – <5`, `≥1`. */
export function formatEnds(
  [start, end]: [RangeEnd, RangeEnd],
  formatValue: (value: DomainValue) => string,
): string {
  const hasBothEnds = start.value !== undefined && end.value !== undefined;
  const formatEnd = ({ value, closed }: RangeEnd, openSign: string, singleSign: string): string[] =>
    value === undefined
      ? []
      : [`${closed ? (hasBothEnds ? '' : singleSign) : openSign}${formatValue(value)}`];
  return [...formatEnd(start, '>', '≥'), ...formatEnd(end, '<', '≤')].join(' – ') || '–';
}

/** Wraps a range during a cast, so that `read` can verify that both domains have the same `ends` option. */
class RangeToCast {
  constructor(readonly range: Compound) {}
}

export const rangeKind: Kind<Compound, RangeState> = {
  form: 'range',
  isGeneral: false,
  state: { parts: new Map(), ends: '[]' },
  options: {
    of(option, declaration) {
      if (!isDomain(option) || definitionOf(option).kind.compare === undefined) {
        throw declaration.optionError('must be a domain whose values have an order');
      }
      const part = { domain: option, optional: false, each: false };
      declareParts(
        declaration,
        new Map([
          ['start', part],
          ['end', part],
        ]),
      );
      declaration.addSettings({ ends: declaration.state.ends });
    },
    ends(option, declaration) {
      declaration.requireMayWiden();
      declaration.state.ends = declaration.readChoice(option, ['[]', '[)', '(]', '()']);
      declaration.addSettings({ ends: declaration.state.ends });
    },
    unbounded(option, declaration) {
      const side = declaration.readChoice(option, ['start', 'end', 'both']);
      const parts = [...declaration.state.parts].map(
        ([name, part]) => [name, { ...part, optional: [name, 'both'].includes(side) }] as const,
      );
      declareParts(declaration, new Map(parts));
    },
  },
  operations: ['contains', 'overlaps'],
  checkOptions(declaration) {
    if (declaration.parent && declaration.state.parts.size === 0)
      throw declaration.declarationError('it needs of, the domain of its ends');
  },
  cast: (value) => new RangeToCast(value),
  read(domain, input, definition, origin) {
    const { name, state } = definition;
    if (input instanceof RangeToCast) {
      const from = definitionOf<Compound, RangeState>(input.range);
      if (from.state.ends !== state.ends) throw domainMismatch(name, from.name);
      input = presentParts(input.range);
    }
    const range = readCompound(domain, input, definition, origin);
    if (isNonEmptyInterval(...endsOf(range))) return range;
    const requirement = state.ends === '[]' ? 'must not end before it starts' : 'must end after it starts';
    throw createError('range_order', `${name} ${requirement}.`, { domain: name, ends: state.ends });
  },
  parseLocalized(text, options, { name, state: { parts, ends } }) {
    const pieces = text.trim() === '–' ? [] : text.split(/\s[–-]\s/, 3).map((piece) => piece.trim());
    const keys =
      pieces.length === 2 ? ['start', 'end'] : pieces.map((piece) => (/^[<≤]/.test(piece) ? 'end' : 'start'));
    const signs = { start: ends.startsWith('[') ? '≥' : '>', end: ends.endsWith(']') ? '≤' : '<' };
    const entries = pieces.map((piece, index) => {
      const key = keys[index] as 'start' | 'end';
      const sign = /^[<>≤≥]?/.exec(piece)?.[0] ?? '';
      const part = parts.get(key);
      if (
        part === undefined ||
        pieces.length > 2 ||
        (sign !== signs[key] && (sign !== '' || pieces.length < 2))
      ) {
        throw invalidFormat(
          name,
          'range',
          `must be written like "a – b", or with ${signs.start} or ${signs.end} before one end`,
        );
      }
      return [key, readLocalized(part.domain, piece.slice(sign.length), options)] as const;
    });
    return Object.fromEntries(entries);
  },
  equals: (a, b) =>
    definitionOf<Compound, RangeState>(a).state.ends === definitionOf<Compound, RangeState>(b).state.ends &&
    compoundBehaviour.equals(a, b),
};
