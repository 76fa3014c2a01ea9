import type { Big } from 'big.js';
import { read } from '../../domain/read.js';
import { definitionOf, isValue } from '../../domain/brand.js';
import { defineBuiltIn, deriveDomain, unconstrainedDomain } from '../../domain/declare/derive.js';
import { invalidType } from '../../domain/errors/issues.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
} from '../../domain/types.js';
import { Decimal } from './decimal.js';
import type { Factor } from './factor.js';
import { absolute, type Fixed, movePoint, negated, ONE, plus, print, times } from './arithmetic/fixed.js';
import type { Integer } from './integer.js';
import { ambiguousPercentage } from './issues.js';
import { type DecimalOptions, held } from './number-options.js';
import { readFactor } from './numeric.js';
import { type BigLike, type NumberLiteral, readNumber } from './read-number.js';
import { divideAs, type RoundOptions } from './arithmetic/rounding.js';
import { makeScalar, Scalar, scalarKind } from './scalar.js';
import { plainText, strayText, typedNumber } from './locale/parse.js';
import { toBig } from './arithmetic/whole.js';

/** Whether the text around a typed number is a percent sign. */
export function isPercentSign(label: string): boolean {
  return label === '%' || label === '٪';
}

function readPoints(domain: string, input: unknown): Fixed {
  return readNumber(domain, typeof input === 'string' && input.endsWith('%') ? input.slice(0, -1) : input);
}

const percentageKind = scalarKind({
  form: 'percentage',
  isGeneral: false,
  operations: ['round', 'complement'],
  readWire(domain, input) {
    if (typeof input !== 'string' && typeof input !== 'number')
      throw invalidType(domain, 'text such as "8.25%"', input);
    if (typeof input === 'number' || !input.endsWith('%')) throw ambiguousPercentage(domain);
    return readPoints(domain, input);
  },
  readLiteral: readPoints,
  parseLocalized(text, { locale }, { name }) {
    const typed = typedNumber(name, text, locale);
    if (typed.label === '') throw ambiguousPercentage(name);
    if (!isPercentSign(typed.label)) throw strayText(name, locale);
    return `${plainText(name, typed, locale, { style: 'percent' })}%`;
  },
  hold: (domain, number, { scale, minScale }) => held(domain, number, scale, minScale),
});

/** So many in a hundred. Its scale, bounds and steps are in points: `8.25%` has two decimals. */
export class Percentage extends Scalar<string> {
  declare readonly [TYPES]: { readonly family: 'Percentage' };
  declare static readonly '~standard': StandardProps<string, Percentage>;

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Percentage>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], `${string}%`> & DecimalOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From points, so `'8.25'` is 8.25%, or from a value of a related domain. Throws `DomainError`. */
  static of<T extends Percentage>(this: Domain<T>, points: NumberLiteral | BigLike | Percentage): T {
    return isValue(points)
      ? read(this, points)
      : makeScalar(this, readPoints(definitionOf(this).name, points));
  }

  /** From a fraction, so `'0.0825'` is 8.25%. Throws `DomainError`. */
  static ofFraction<T extends Percentage>(
    this: Domain<T>,
    fraction: NumberLiteral | BigLike | Decimal | Integer,
  ): T {
    const number = isValue(fraction) ? readFactor(fraction) : readNumber(definitionOf(this).name, fraction);
    return makeScalar(this, movePoint(number, 2));
  }

  /** The points as text: `'8.25'` for 8.25%. */
  get value(): string {
    return print(this);
  }

  /** The exact product. */
  times(factor: Factor): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), times(this, readFactor(factor)));
  }

  dividedBy(divisor: Factor, options: RoundOptions): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), divideAs(this, readFactor(divisor), options));
  }

  round(options: RoundOptions): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), divideAs(this, ONE, options));
  }

  /** What it leaves of 100%: after a discount of 15%, 85% is paid. */
  complement(): Percentage {
    return makeScalar(
      unconstrainedDomain<Percentage>(this),
      plus({ unscaled: 100, scale: 0 }, negated(this)),
    );
  }

  negate(): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), negated(this));
  }

  abs(): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), absolute(this));
  }

  /** `0.0825` for 8.25%. */
  toFraction(): Decimal {
    return makeScalar(Decimal, movePoint(this, -2));
  }

  /** The points as a new `Big`, as `of` takes them. */
  toBig(): Big {
    return toBig(print(this));
  }

  reveal(): string {
    return this.toString();
  }

  override toString(): string {
    return `${print(this)}%`;
  }

  static {
    defineBuiltIn(this, 'Percentage', percentageKind, {
      description: 'So many in a hundred.',
      examples: ['8.25%'],
    });
  }
}
