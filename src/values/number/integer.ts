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
import { absolute, type Fixed, nearScale, negated, plus, print, times } from './arithmetic/fixed.js';
import { notWhole, unsafeInteger } from './issues.js';
import type { NumberOptions } from './number-options.js';
import { readFactor } from './numeric.js';
import { type BigLike, type NumberLiteral, readNumber } from './read-number.js';
import { divideAs, divideAt, type RoundOptions } from './arithmetic/rounding.js';
import { makeScalar, Scalar, scalarKind } from './scalar.js';
import { toBig } from './arithmetic/whole.js';

function asInteger(domain: string, number: Fixed): Fixed {
  const integer = nearScale(number, 0);
  if (integer.scale > 0) throw notWhole(domain);
  if (typeof integer.unscaled === 'string') throw unsafeInteger(domain, 'A Decimal of scale 0 holds more.');
  return integer;
}

const integerKind = scalarKind({
  form: 'integer',
  isGeneral: true,
  castsFrom: ['decimal'],
  operations: ['quotientAndRemainder'],
  readWire: readNumber,
  readLiteral: (domain, input) => asInteger(domain, readNumber(domain, input)),
  hold: asInteger,
});

/** A whole number that JSON can carry: a safe integer. */
export class Integer extends Scalar<number> {
  declare readonly [TYPES]: { readonly family: string; readonly form: 'integer' };
  declare static readonly '~standard': StandardProps<number, Integer>;

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Integer>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], NumberLiteral> & NumberOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From a number, its text, a `Big` or a value of a related domain. Throws `DomainError`. */
  static of<T extends Integer>(this: Domain<T>, value: NumberLiteral | BigLike | Integer | Decimal): T {
    return read(this, value);
  }

  get value(): number {
    return this.unscaled as number;
  }

  /** The exact product: an `Integer` by a count, and a `Decimal` by text, a `Decimal` or a `Percentage`. */
  times<N extends number>(count: Count<N>): Integer;
  times(factor: Exclude<Factor, number | bigint | Integer>): Decimal;
  times(factor: Factor): Integer | Decimal {
    const product = times(this, readFactor(factor));
    const isCount = typeof factor === 'number' || typeof factor === 'bigint' || factor instanceof Integer;
    return isCount ? makeScalar(unconstrainedDomain<Integer>(this), product) : makeScalar(Decimal, product);
  }

  dividedBy(divisor: Factor, options: RoundOptions): Decimal {
    return makeScalar(Decimal, divideAs(this, readFactor(divisor), options));
  }

  /** The quotient cut towards zero, and what is left, which has this value's sign. */
  quotientAndRemainder<N extends number>(divisor: Count<N>): { quotient: Integer; remainder: Integer } {
    const count = asInteger('The divisor', readFactor(divisor));
    const quotient = divideAt(this, count, 0, 'trunc');
    return {
      quotient: makeScalar(unconstrainedDomain<Integer>(this), quotient),
      remainder: makeScalar(unconstrainedDomain<Integer>(this), plus(this, negated(times(quotient, count)))),
    };
  }

  negate(): Integer {
    return makeScalar(unconstrainedDomain<Integer>(this), negated(this));
  }

  abs(): Integer {
    return makeScalar(unconstrainedDomain<Integer>(this), absolute(this));
  }

  /** A new `Big` of the same value. */
  toBig(): Big {
    return toBig(print(this));
  }

  reveal(): number {
    return this.value;
  }

  static {
    defineBuiltIn(this, 'Integer', integerKind);
  }
}
