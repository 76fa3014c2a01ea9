import type { Declaration } from './declaration.js';
import type { OptionReader } from './kind.js';
import type { DomainValue } from '../value.js';

/** The options that limit an ordered domain, with each limit written as `Input`. */
export interface BoundOptions<Input> {
  /** The least value allowed. */
  readonly min?: Input;
  /** The greatest value allowed. */
  readonly max?: Input;
  /** Values must be above this. */
  readonly exclusiveMin?: Input;
  /** Values must be below this. */
  readonly exclusiveMax?: Input;
}

/** How a kind reads and compares its limits, which are `L`. */
export interface BoundSyntax<V extends DomainValue, S, L> {
  read(option: unknown, declaration: Declaration<V, S>): L;
  /** The canonical text. */
  print(limit: L): string;
  /** Negative, zero or positive. `NaN` where the two have no order, which breaks the bound. */
  compare(a: V, b: L): number;
  /** As `compare`, for two limits. */
  compareBounds(a: L, b: L): number;
}

const BOUNDS = {
  min: { words: 'at least', holds: (order: number) => order >= 0 },
  exclusiveMin: { words: 'above', holds: (order: number) => order > 0 },
  max: { words: 'at most', holds: (order: number) => order <= 0 },
  exclusiveMax: { words: 'below', holds: (order: number) => order < 0 },
} as const;

type BoundKind = keyof typeof BOUNDS;

/** The readers of `BoundOptions`. A bound that leaves no room beside another, its parent's too, is refused. */
export function boundOptions<V extends DomainValue, S, L>(
  syntax: BoundSyntax<V, S, L>,
): Record<BoundKind, OptionReader<V, S>> {
  const reader =
    (kind: BoundKind): OptionReader<V, S> =>
    (option, declaration) => {
      const limit = declaration.readValue(() => syntax.read(option, declaration));
      const text = syntax.print(limit);
      const { words, holds } = BOUNDS[kind];
      const lower = kind === 'min' || kind === 'exclusiveMin';
      for (const { rule, bound: other } of declaration.constraints) {
        if (other === undefined || 'min' in rule === lower) continue;
        const order = syntax.compareBounds(other as L, limit);
        if (!Number.isNaN(order) && !(holds(order) && BOUNDS[rule.kind as BoundKind].holds(-order))) {
          throw declaration.optionError(
            `${text} leaves no value beside ${rule.kind} ${syntax.print(other as L)}`,
          );
        }
      }
      const rule = lower ? { kind, min: text } : { kind, max: text };
      declaration.addRule(
        rule,
        `must be ${words} ${text}`,
        (value) => holds(syntax.compare(value, limit)),
        'rule',
        limit,
      );
    };
  return {
    min: reader('min'),
    exclusiveMin: reader('exclusiveMin'),
    max: reader('max'),
    exclusiveMax: reader('exclusiveMax'),
  };
}
