import type { Big } from 'big.js';
import { read } from '../../domain/read.js';
import { defineBuiltIn, deriveDomain, unconstrainedDomain } from '../../domain/declare/derive.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
} from '../../domain/types.js';
import { Decimal } from './decimal.js';
import type { Count, Factor } from './factor.js';
import {
  absFixed,
  type Fixed,
  padOrTrimZeros,
  negateFixed,
  plus,
  formatFixed,
  times,
} from './arithmetic/fixed.js';
import { notWhole, unsafeInteger } from './issues.js';
import type { NumberOptions } from './number-options.js';
import { readFactor } from './numeric.js';
import { type BigLike, type NumberLiteral, readNumber } from './read-number.js';
import { divideAndRound, divideToScale, type RoundOptions } from './arithmetic/rounding.js';
import { makeScalar, Scalar, createScalarKind } from './scalar.js';
import { toBig } from './arithmetic/whole.js';

function fitToInteger(domain: string, number: Fixed): Fixed {
  const integer = padOrTrimZeros(number, 0);
  if (integer.scale > 0) throw notWhole(domain);
  if (typeof integer.unscaled === 'string') throw unsafeInteger(domain, 'A Decimal of scale 0 holds more.');
  return integer;
}

const integerKind = createScalarKind({
  form: 'integer',
  isGeneral: true,
  castsFrom: ['decimal'],
  style: {},
  suffix: '',
  options: {},
  operations: ['quotientAndRemainder'],
  readWire: readNumber,
  readLiteral: (domain, input) => fitToInteger(domain, readNumber(domain, input)),
  fit: fitToInteger,
});

/** A whole number within JavaScript's safe integer range, so that JSON can represent it exactly. */
export class Integer extends Scalar<number> {
  declare readonly [TYPES]: { readonly family: string; readonly form: 'integer' };
  declare static readonly '~standard': StandardProps<number, Integer>;

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Integer>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], NumberLiteral> & NumberOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a value from a number, text such as `'12'`, a `Big` or a value of a related domain. Throws `DomainError` if
   * the input is invalid.
   */
  static of<T extends Integer>(this: Domain<T>, value: NumberLiteral | BigLike | Integer | Decimal): T {
    return read(this, value);
  }

  get value(): number {
    return this.unscaled as number;
  }

  /**
   * Multiplies exactly. The result is an `Integer` if the factor is a whole `number`, a `bigint` or an `Integer`. It is
   * a `Decimal` if the factor is text, a `Decimal` or a `Percentage`.
   */
  times<N extends number>(count: Count<N>): Integer;
  times(factor: Exclude<Factor, number | bigint | Integer>): Decimal;
  times(factor: Factor): Integer | Decimal {
    const product = times(this, readFactor(factor));
    const isCount = typeof factor === 'number' || typeof factor === 'bigint' || factor instanceof Integer;
    return isCount ? makeScalar(unconstrainedDomain<Integer>(this), product) : makeScalar(Decimal, product);
  }

  dividedBy(divisor: Factor, options: RoundOptions): Decimal {
    return makeScalar(Decimal, divideAndRound(this, readFactor(divisor), options));
  }

  /** Divides and truncates towards zero. The remainder has the sign of this value: -7 ÷ 2 is -3, remainder -1. */
  quotientAndRemainder<N extends number>(divisor: Count<N>): { quotient: Integer; remainder: Integer } {
    const count = fitToInteger('The divisor', readFactor(divisor));
    const quotient = divideToScale(this, count, 0, 'trunc');
    return {
      quotient: makeScalar(unconstrainedDomain<Integer>(this), quotient),
      remainder: makeScalar(
        unconstrainedDomain<Integer>(this),
        plus(this, negateFixed(times(quotient, count))),
      ),
    };
  }

  negate(): Integer {
    return makeScalar(unconstrainedDomain<Integer>(this), negateFixed(this));
  }

  abs(): Integer {
    return makeScalar(unconstrainedDomain<Integer>(this), absFixed(this));
  }

  /** Returns the number as a new big.js `Big`. */
  toBig(): Big {
    return toBig(formatFixed(this));
  }

  reveal(): number {
    return this.value;
  }

  static {
    defineBuiltIn(this, 'Integer', integerKind);
  }
}
