import { CONSTRUCTOR_KEY } from '../../domain/brand.js';
import { unconstrainedDomain } from '../../domain/declare/derive.js';
import {
  guardedConstructor,
  invalidArgument,
  limitExceeded,
  operationNotAllowed,
} from '../../domain/errors/issues.js';
import { MAX_DIGITS } from '../../domain/limits.js';
import type { Domain } from '../../domain/types.js';
import { Decimal } from '../number/decimal.js';
import type { Factor } from '../number/factor.js';
import {
  digitCount,
  digitsAt,
  type Fixed,
  nearScale,
  negated,
  ONE,
  plus,
  print,
  times,
} from '../number/arithmetic/fixed.js';
import { divisionByZero, unitMismatch } from '../number/issues.js';
import { readFactor } from '../number/numeric.js';
import {
  divideAs,
  divideAt,
  readMode,
  type Rounding,
  type RoundOptions,
} from '../number/arithmetic/rounding.js';
import { makeScalar } from '../number/scalar.js';
import {
  greatestCommonDivisor,
  multiply,
  quotient,
  sign,
  type Whole,
  wholeOf,
} from '../number/arithmetic/whole.js';
import { UNIT } from '../units/measure/denomination.js';
import { makeMeasure, oneOf, requireKin } from '../units/measure/measure.js';
import { asMoney } from './money-totals.js';
import { Money } from './money.js';
import { overRate, timesRate, type Unrounded } from '../units/measure/products.js';
import { Rate } from '../units/rate.js';
import type * as Typed from '../units/measure/types.js';

/** `a ÷ b` as Money that holds `scale` decimals, rounded once by a mode, or more coarsely by `RoundOptions`. */
export function roundedAt(a: Fixed, b: Fixed, scale: number, how: unknown): Fixed {
  if (typeof how !== 'object' || how === null) return divideAt(a, b, scale, readMode(how));
  const rounded = nearScale(divideAs(a, b, asksForMore(how, scale) ? { ...how, scale } : how), scale);
  if (rounded.scale > scale) throw invalidArgument('step', `must have at most ${scale} decimals`);
  return rounded;
}

function asksForMore(how: unknown, scale: number): boolean {
  const wanted = (how as Partial<RoundOptions> | undefined)?.scale;
  return wanted !== undefined && Number.isInteger(wanted) && wanted > scale;
}

/** Where a chain will end: the class and the decimals of its result. */
interface Outlet {
  readonly domain: Domain<Money>;
  readonly scale: number;
}

/** Money as an exact fraction, part way through a calculation. `money.exact()` makes one, and `round` ends it. */
export class ExactMoney<out C extends string = string> {
  /** The currency's code. */
  readonly currency: C;
  private readonly fraction: Unrounded;
  readonly #outlet: Outlet;

  private constructor(key: typeof CONSTRUCTOR_KEY, fraction: Unrounded, outlet: Outlet) {
    if ((key as unknown) !== CONSTRUCTOR_KEY) throw guardedConstructor('An exact chain', 'money.exact()');
    this.currency = fraction.unit.symbol as C;
    this.fraction = bounded(fraction);
    this.#outlet = outlet;
    Object.freeze(this);
  }

  /** @internal */
  static start<C extends string>(money: Money<C>): ExactMoney<C> {
    const fraction = inLowestTerms({ numerator: money, denominator: ONE, unit: money[UNIT] });
    return new ExactMoney(CONSTRUCTOR_KEY, fraction, {
      domain: unconstrainedDomain(money),
      scale: money.scale,
    });
  }

  plus(other: Typed.MoneyIn<C> | ExactMoney<C>): ExactMoney<C>;
  plus<Own extends string, Other extends string>(
    this: { readonly currency: Own },
    other: (Typed.MoneyIn<Other> | ExactMoney<Other>) & Typed.Matching<Own, Other>,
  ): ExactMoney<C>;
  plus(other: unknown): ExactMoney {
    return this.#add(other, (term) => term);
  }

  minus(other: Typed.MoneyIn<C> | ExactMoney<C>): ExactMoney<C>;
  minus<Own extends string, Other extends string>(
    this: { readonly currency: Own },
    other: (Typed.MoneyIn<Other> | ExactMoney<Other>) & Typed.Matching<Own, Other>,
  ): ExactMoney<C>;
  minus(other: unknown): ExactMoney {
    return this.#add(other, negated);
  }

  /** By a number, or by an exchange rate per this currency. */
  times(factor: Factor): ExactMoney<C>;
  times<Own extends string, U extends string, P extends string>(
    this: { readonly currency: Own },
    rate: Typed.RateIn<U, P> & Typed.Matching<Own, P>,
  ): ExactMoney<U>;
  times(factor: unknown): ExactMoney {
    const { unit } = this.fraction;
    if (Rate.is(factor)) return this.#scale(timesRate(oneOf(unit), factor));
    return this.#scale({ numerator: readFactor(factor), denominator: ONE, unit });
  }

  /** By a number, or by an exchange rate in this currency. */
  dividedBy(divisor: Factor): ExactMoney<C>;
  dividedBy<Own extends string, U extends string, P extends string>(
    this: { readonly currency: Own },
    rate: Typed.RateIn<U, P> & Typed.Matching<Own, U>,
  ): ExactMoney<P>;
  dividedBy(divisor: unknown): ExactMoney {
    const { unit } = this.fraction;
    if (Rate.is(divisor)) return this.#scale(overRate(oneOf(unit), divisor));
    return this.#scale({ numerator: ONE, denominator: readFactor(divisor), unit });
  }

  /** Ends the chain, with the decimals of the Money that began it or of the currency that it has become. */
  round(rounding: Rounding | RoundOptions): Money<C> {
    const { numerator, denominator, unit } = this.fraction;
    const { domain, scale } = this.#outlet;
    if (asksForMore(rounding, scale))
      throw invalidArgument(
        'scale',
        `must be at most the ${scale} that this Money holds. Use toDecimal for more`,
      );
    return makeMeasure(domain, roundedAt(numerator, denominator, scale, rounding), unit) as Money<C>;
  }

  /** The amount as a number: exact, or rounded as the options say. */
  toDecimal(options?: RoundOptions): Decimal {
    return makeScalar(Decimal, divideAs(this.fraction.numerator, this.fraction.denominator, options));
  }

  /** Such as `100/3 USD`. */
  toString(): string {
    return `${print(this.fraction.numerator)}/${print(this.fraction.denominator)} ${this.currency}`;
  }

  /** Always throws: a fraction has no wire form. */
  toJSON(): never {
    throw operationNotAllowed('An exact chain', 'toJSON', 'End it with round first.');
  }

  /** Always throws, so that `a + b` and `a < b` can't go silently wrong. */
  valueOf(): never {
    throw operationNotAllowed('An exact chain', 'valueOf', 'End it with round first.');
  }

  #add(other: unknown, signed: (term: Fixed) => Fixed): ExactMoney {
    const a = this.fraction;
    const b = (other instanceof ExactMoney ? other : ExactMoney.start(asMoney(other))).fraction;
    requireKin(oneOf(a.unit), oneOf(b.unit));
    const [ours, theirs, shared] = cancelled(a.denominator, b.denominator);
    // Only a factor that both denominators have can cancel in the sum.
    const [numerator, left] = cancelled(
      plus(times(a.numerator, theirs), signed(times(b.numerator, ours))),
      shared,
    );
    const denominator = times(times(ours, theirs), left);
    return new ExactMoney(CONSTRUCTOR_KEY, { numerator, denominator, unit: a.unit }, this.#outlet);
  }

  #scale(by: Unrounded): ExactMoney {
    const { numerator, denominator, unit } = this.fraction;
    if (!by.unit.isCurrency) throw unitMismatch('a currency', by.unit.symbol, 'An exact chain stays Money.');
    // Cancelling before the product keeps one side of each search for a divisor short, however long the chain.
    const factor = inLowestTerms(by);
    const [ourTop, theirBottom] = cancelled(numerator, factor.denominator);
    const [theirTop, ourBottom] = cancelled(factor.numerator, denominator);
    const product = { numerator: times(ourTop, theirTop), denominator: times(ourBottom, theirBottom) };
    const outlet = by.unit === unit ? this.#outlet : { domain: Money, scale: by.unit.scale };
    return new ExactMoney(CONSTRUCTOR_KEY, { ...product, unit: by.unit }, outlet);
  }
}

/** Two whole numbers without their greatest common divisor, and that divisor. The second comes out positive. */
function cancelled(a: Fixed, b: Fixed): [a: Fixed, b: Fixed, divisor: Fixed] {
  const common = greatestCommonDivisor(BigInt(a.unscaled), BigInt(b.unscaled));
  const divisor = multiply(wholeOf(String(common)), sign(b.unscaled));
  return [whole(quotient(a.unscaled, divisor)), whole(quotient(b.unscaled, divisor)), whole(divisor)];
}

function whole(unscaled: Whole): Fixed {
  return { unscaled, scale: 0 };
}

function inLowestTerms({ numerator, denominator, unit }: Unrounded): Unrounded {
  if (denominator.unscaled === 0) throw divisionByZero();
  const scale = Math.max(numerator.scale, denominator.scale);
  const [top, bottom] = cancelled(whole(digitsAt(numerator, scale)), whole(digitsAt(denominator, scale)));
  return { numerator: top, denominator: bottom, unit };
}

function bounded(fraction: Unrounded): Unrounded {
  for (const term of [fraction.numerator, fraction.denominator]) {
    if (digitCount(term) > 2 * MAX_DIGITS) throw limitExceeded('An exact chain', 2 * MAX_DIGITS, 'digits');
    Object.freeze(term);
  }
  return Object.freeze(fraction);
}
