import type { Declaration } from './declaration.js';
import type { OptionReader } from './kind.js';
import type { DomainValue } from '../value.js';

/** The lowest and highest values of an ordered domain. `Input` is how you write a bound. */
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

/** How a kind reads, formats and compares its bounds, whose type is `L`. */
export interface BoundSyntax<V extends DomainValue, S, L> {
  read(option: unknown, declaration: Declaration<V, S>): L;
  /** The canonical text. */
  print(bound: L): string;
  /** Negative, zero or positive. `NaN` if the two cannot be compared, and the value then fails the rule. */
  compare(a: V, b: L): number;
  /** The same as `compare`, for two bounds. */
  compareBounds(a: L, b: L): number;
}

const BOUNDS = {
  min: { words: 'at least', allows: (order: number) => order >= 0 },
  exclusiveMin: { words: 'above', allows: (order: number) => order > 0 },
  max: { words: 'at most', allows: (order: number) => order <= 0 },
  exclusiveMax: { words: 'below', allows: (order: number) => order < 0 },
} as const;

type BoundKind = keyof typeof BOUNDS;

/** The readers of `BoundOptions`. They reject two bounds that no value can pass, even if one is the parent's. */
export function boundOptions<V extends DomainValue, S, L>(
  syntax: BoundSyntax<V, S, L>,
): Record<BoundKind, OptionReader<V, S>> {
  const reader =
    (kind: BoundKind): OptionReader<V, S> =>
    (option, declaration) => {
      const bound = declaration.readValue(() => syntax.read(option, declaration));
      const text = syntax.print(bound);
      const { words, allows } = BOUNDS[kind];
      const lower = kind === 'min' || kind === 'exclusiveMin';
      for (const { rule, bound: other } of declaration.constraints) {
        if (other === undefined || 'min' in rule === lower) continue;
        const order = syntax.compareBounds(other as L, bound);
        if (!Number.isNaN(order) && !(allows(order) && BOUNDS[rule.kind as BoundKind].allows(-order))) {
          throw declaration.optionError(
            `${text} leaves no value beside ${rule.kind} ${syntax.print(other as L)}`,
          );
        }
      }
      const rule = lower ? { kind, min: text } : { kind, max: text };
      declaration.addRule(
        rule,
        `must be ${words} ${text}`,
        (value) => allows(syntax.compare(value, bound)),
        'rule',
        bound,
      );
    };
  return {
    min: reader('min'),
    exclusiveMin: reader('exclusiveMin'),
    max: reader('max'),
    exclusiveMax: reader('exclusiveMax'),
  };
}
