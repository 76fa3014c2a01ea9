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
import {
  absFixed,
  type Fixed,
  movePoint,
  negateFixed,
  ONE,
  plus,
  formatFixed,
  times,
} from './arithmetic/fixed.js';
import type { Integer } from './integer.js';
import { ambiguousPercentage } from './issues.js';
import { type DecimalOptions, fitToScale, scaleOptions } from './number-options.js';
import { readFactor } from './numeric.js';
import { type BigLike, type NumberLiteral, readNumber } from './read-number.js';
import { divideAndRound, type RoundOptions } from './arithmetic/rounding.js';
import { makeScalar, Scalar, createScalarKind } from './scalar.js';
import { toPlainDecimal, strayText, splitLocalizedNumber } from './locale/parse.js';
import { toBig } from './arithmetic/whole.js';

/** Returns whether the label of a localized number is a percent sign (Latin or Arabic). */
export function isPercentSign(label: string): boolean {
  return label === '%' || label === '٪';
}

function readPercentPoints(domain: string, input: unknown): Fixed {
  return readNumber(domain, typeof input === 'string' && input.endsWith('%') ? input.slice(0, -1) : input);
}

const percentageKind = createScalarKind({
  form: 'percentage',
  isGeneral: false,
  style: { style: 'percent' },
  suffix: '%',
  options: scaleOptions,
  operations: ['round', 'complement'],
  readWire(domain, input) {
    if (typeof input !== 'string' && typeof input !== 'number')
      throw invalidType(domain, 'text such as "8.25%"', input);
    if (typeof input === 'number' || !input.endsWith('%')) throw ambiguousPercentage(domain);
    return readPercentPoints(domain, input);
  },
  readLiteral: readPercentPoints,
  parseLocalized(text, { locale }, { name }) {
    const localized = splitLocalizedNumber(name, text, locale);
    if (localized.label === '') throw ambiguousPercentage(name);
    if (!isPercentSign(localized.label)) throw strayText(name, locale);
    return `${toPlainDecimal(name, localized, locale, { style: 'percent' })}%`;
  },
  fit: (domain, number, { scale, minScale }) => fitToScale(domain, number, scale, minScale),
});

/** An exact percentage. Its scale, bounds and step are in percentage points: `8.25%` has two decimals. */
export class Percentage extends Scalar<string> {
  declare readonly [TYPES]: { readonly family: 'Percentage' };
  declare static readonly '~standard': StandardProps<string, Percentage>;

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Percentage>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], `${string}%`> & DecimalOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a value from percentage points (`'8.25'` is 8.25%) or from a value of a related domain. Throws
   * `DomainError` if the input is invalid.
   */
  static of<T extends Percentage>(this: Domain<T>, points: NumberLiteral | BigLike | Percentage): T {
    return isValue(points)
      ? read(this, points)
      : makeScalar(this, readPercentPoints(definitionOf(this).name, points));
  }

  /** Creates a value from a fraction: `'0.0825'` is 8.25%. Throws `DomainError` if the input is invalid. */
  static ofFraction<T extends Percentage>(
    this: Domain<T>,
    fraction: NumberLiteral | BigLike | Decimal | Integer,
  ): T {
    const number = isValue(fraction) ? readFactor(fraction) : readNumber(definitionOf(this).name, fraction);
    return makeScalar(this, movePoint(number, 2));
  }

  /** The percentage points as text: `'8.25'` for 8.25%. */
  get value(): string {
    return formatFixed(this);
  }

  /** Multiplies by `factor`. The result is exact. */
  times(factor: Factor): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), times(this, readFactor(factor)));
  }

  dividedBy(divisor: Factor, options: RoundOptions): Percentage {
    return makeScalar(
      unconstrainedDomain<Percentage>(this),
      divideAndRound(this, readFactor(divisor), options),
    );
  }

  round(options: RoundOptions): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), divideAndRound(this, ONE, options));
  }

  /** Returns 100% minus this percentage. For a discount of 15%, that is the 85% to pay. */
  complement(): Percentage {
    return makeScalar(
      unconstrainedDomain<Percentage>(this),
      plus({ unscaled: 100, scale: 0 }, negateFixed(this)),
    );
  }

  negate(): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), negateFixed(this));
  }

  abs(): Percentage {
    return makeScalar(unconstrainedDomain<Percentage>(this), absFixed(this));
  }

  /** Returns the percentage as a fraction: `0.0825` for 8.25%. */
  toFraction(): Decimal {
    return makeScalar(Decimal, movePoint(this, -2));
  }

  /** Returns the percentage points as a new big.js `Big`: 8.25 for 8.25%. `Percentage.of` accepts the result. */
  toBig(): Big {
    return toBig(formatFixed(this));
  }

  reveal(): string {
    return this.toString();
  }

  override toString(): string {
    return `${formatFixed(this)}%`;
  }

  static {
    defineBuiltIn(this, 'Percentage', percentageKind, {
      description: 'So many in a hundred.',
      examples: ['8.25%'],
    });
  }
}
