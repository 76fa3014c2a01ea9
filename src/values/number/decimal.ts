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
import { absFixed, negateFixed, ONE, formatFixed, times } from './arithmetic/fixed.js';
import type { Factor } from './factor.js';
import type { Integer } from './integer.js';
import { type DecimalOptions, fitToScale, scaleOptions } from './number-options.js';
import { readFactor } from './numeric.js';
import { type BigLike, type NumberLiteral, readNumber } from './read-number.js';
import { divideAndRound, type RoundOptions } from './arithmetic/rounding.js';
import { makeScalar, Scalar, createScalarKind } from './scalar.js';
import { toBig } from './arithmetic/whole.js';

const decimalKind = createScalarKind({
  form: 'decimal',
  isGeneral: true,
  castsFrom: ['integer'],
  style: {},
  suffix: '',
  options: scaleOptions,
  operations: ['round'],
  readWire: readNumber,
  readLiteral: readNumber,
  fit: (domain, number, { scale, minScale }) => fitToScale(domain, number, scale, minScale),
});

/** An exact decimal number. It keeps the decimals of its input, unless its domain sets `scale` or `minScale`. */
export class Decimal extends Scalar<string> {
  declare readonly [TYPES]: { readonly family: string; readonly form: 'decimal' };
  declare static readonly '~standard': StandardProps<string, Decimal>;

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Decimal>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], NumberLiteral> & DecimalOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /**
   * Creates a value from text such as `'12.50'`, a number, a `Big` or a value of a related domain. Throws `DomainError`
   * if the input is invalid.
   */
  static of<T extends Decimal>(this: Domain<T>, value: NumberLiteral | BigLike | Decimal | Integer): T {
    return read(this, value);
  }

  /** The number as text, because a JavaScript number cannot store every decimal exactly. */
  get value(): string {
    return formatFixed(this);
  }

  /** Multiplies by `factor`. The result is exact. */
  times(factor: Factor): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), times(this, readFactor(factor)));
  }

  dividedBy(divisor: Factor, options: RoundOptions): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), divideAndRound(this, readFactor(divisor), options));
  }

  round(options: RoundOptions): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), divideAndRound(this, ONE, options));
  }

  negate(): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), negateFixed(this));
  }

  abs(): Decimal {
    return makeScalar(unconstrainedDomain<Decimal>(this), absFixed(this));
  }

  /** Returns the number as a new big.js `Big`. */
  toBig(): Big {
    return toBig(formatFixed(this));
  }

  reveal(): string {
    return formatFixed(this);
  }

  static {
    defineBuiltIn(this, 'Decimal', decimalKind);
  }
}
