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
import { absolute, negated, ONE, print, times } from './arithmetic/fixed.js';
import type { Factor } from './factor.js';
import type { Integer } from './integer.js';
import { type DecimalOptions, held } from './number-options.js';
import { readFactor } from './numeric.js';
import { type BigLike, type NumberLiteral, readNumber } from './read-number.js';
import { divideAs, type RoundOptions } from './arithmetic/rounding.js';
import { makeScalar, Scalar, scalarKind } from './scalar.js';
import { toBig } from './arithmetic/whole.js';

const decimalKind = scalarKind({
  form: 'decimal',
  isGeneral: true,
  castsFrom: ['integer'],
  operations: ['round'],
  readWire: readNumber,
  readLiteral: readNumber,
  hold: (domain, number, { scale, minScale }) => held(domain, number, scale, minScale),
});

/** An exact decimal number. It keeps the decimals that it was given, or its domain's. */
export class Decimal extends Scalar<string> {
  declare readonly [TYPES]: { readonly family: string; readonly form: 'decimal' };
  declare static readonly '~standard': StandardProps<string, Decimal>;

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Decimal>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], NumberLiteral> & DecimalOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From text such as `'12.50'`, a number, a `Big` or a value of a related domain. Throws `DomainError`. */
  static of<T extends Decimal>(this: Domain<T>, value: NumberLiteral | BigLike | Decimal | Integer): T {
    return read(this, value);
  }

  /** The number as text, since a JavaScript number could not hold it exactly. */
  get value(): string {
    return print(this);
  }

  /** The exact product. */
  times(factor: Factor): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), times(this, readFactor(factor)));
  }

  dividedBy(divisor: Factor, options: RoundOptions): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), divideAs(this, readFactor(divisor), options));
  }

  round(options: RoundOptions): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), divideAs(this, ONE, options));
  }

  negate(): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), negated(this));
  }

  abs(): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), absolute(this));
  }

  /** A new `Big` of the same value. */
  toBig(): Big {
    return toBig(print(this));
  }

  reveal(): string {
    return print(this);
  }

  static {
    defineBuiltIn(this, 'Decimal', decimalKind);
  }
}
