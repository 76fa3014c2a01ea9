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
  countDigits,
  unscaledAt,
  type Fixed,
  padOrTrimZeros,
  negateFixed,
  ONE,
  plus,
  formatFixed,
  times,
} from '../number/arithmetic/fixed.js';
import { divisionByZero, unitMismatch } from '../number/issues.js';
import { readFactor } from '../number/numeric.js';
import {
  divideAndRound,
  divideToScale,
  readRoundingMode,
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
  parseWhole,
} from '../number/arithmetic/whole.js';
import { UNIT } from '../units/measure/denomination.js';
import { makeMeasure, unitAmountOf, requireConvertible } from '../units/measure/measure.js';
import { requireMoney } from './money-totals.js';
import { Money } from './money.js';
import { divideByRate, multiplyByRate, type UnroundedAmount } from '../units/measure/products.js';
import { Rate } from '../units/rate.js';
import type * as Typed from '../units/measure/types.js';

/**
 * Returns `a ÷ b` with `scale` decimals, rounded once. `rounding` is a mode, or `RoundOptions` that round to fewer
 * decimals or to a step.
 */
export function roundToMoneyScale(a: Fixed, b: Fixed, scale: number, rounding: unknown): Fixed {
  if (typeof rounding !== 'object' || rounding === null)
    return divideToScale(a, b, scale, readRoundingMode(rounding));
  const rounded = padOrTrimZeros(
    divideAndRound(a, b, asksForMoreDecimals(rounding, scale) ? { ...rounding, scale } : rounding),
    scale,
  );
  if (rounded.scale > scale) throw invalidArgument('step', `must have at most ${scale} decimals`);
  return rounded;
}

function asksForMoreDecimals(rounding: unknown, scale: number): boolean {
  const requested = (rounding as Partial<RoundOptions> | undefined)?.scale;
  return requested !== undefined && Number.isInteger(requested) && requested > scale;
}

/** The domain and the scale of the Money that `round` returns. */
interface ResultTarget {
  readonly domain: Domain<Money>;
  readonly scale: number;
}

/**
 * An unrounded amount of money, stored as an exact fraction. Create one with `money.exact()`, calculate with it, then
 * call `round` to get Money.
 */
export class ExactMoney<out C extends string = string> {
  /** The currency code, such as `'USD'`. */
  readonly currency: C;
  private readonly fraction: UnroundedAmount;
  readonly #target: ResultTarget;

  private constructor(key: typeof CONSTRUCTOR_KEY, fraction: UnroundedAmount, target: ResultTarget) {
    if ((key as unknown) !== CONSTRUCTOR_KEY) throw guardedConstructor('An exact chain', 'money.exact()');
    this.currency = fraction.unit.symbol as C;
    this.fraction = limitAndFreeze(fraction);
    this.#target = target;
    Object.freeze(this);
  }

  /** @internal */
  static start<C extends string>(money: Money<C>): ExactMoney<C> {
    const fraction = reduceFraction({ numerator: money, denominator: ONE, unit: money[UNIT] });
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
    return this.#add(other, negateFixed);
  }

  /** Multiplies by a number, or by an exchange rate per this currency: EUR times USD per EUR is USD. */
  times(factor: Factor): ExactMoney<C>;
  times<Own extends string, U extends string, P extends string>(
    this: { readonly currency: Own },
    rate: Typed.RateIn<U, P> & Typed.Matching<Own, P>,
  ): ExactMoney<U>;
  times(factor: unknown): ExactMoney {
    const { unit } = this.fraction;
    if (Rate.is(factor)) return this.#multiply(multiplyByRate(unitAmountOf(unit), factor));
    return this.#multiply({ numerator: readFactor(factor), denominator: ONE, unit });
  }

  /** Divides by a number, or by an exchange rate in this currency: USD divided by USD per EUR is EUR. */
  dividedBy(divisor: Factor): ExactMoney<C>;
  dividedBy<Own extends string, U extends string, P extends string>(
    this: { readonly currency: Own },
    rate: Typed.RateIn<U, P> & Typed.Matching<Own, U>,
  ): ExactMoney<P>;
  dividedBy(divisor: unknown): ExactMoney {
    const { unit } = this.fraction;
    if (Rate.is(divisor)) return this.#multiply(divideByRate(unitAmountOf(unit), divisor));
    return this.#multiply({ numerator: ONE, denominator: readFactor(divisor), unit });
  }

  /**
   * Rounds the result to Money. It has the scale of the Money that started the calculation or, after a conversion, the
   * scale of the new currency.
   */
  round(rounding: Rounding | RoundOptions): Money<C> {
    const { numerator, denominator, unit } = this.fraction;
    const { domain, scale } = this.#target;
    if (asksForMoreDecimals(rounding, scale))
      throw invalidArgument(
        'scale',
        `must be at most the ${scale} that this Money holds. Use toDecimal for more`,
      );
    return makeMeasure(domain, roundToMoneyScale(numerator, denominator, scale, rounding), unit) as Money<C>;
  }

  /** Returns the amount as a `Decimal`. Pass `options` to round it if it has no exact decimal representation. */
  toDecimal(options?: RoundOptions): Decimal {
    return makeScalar(Decimal, divideAndRound(this.fraction.numerator, this.fraction.denominator, options));
  }

  /** Returns the fraction as text, such as `100/3 USD`. */
  toString(): string {
    return `${formatFixed(this.fraction.numerator)}/${formatFixed(this.fraction.denominator)} ${this.currency}`;
  }

  /** Always throws, because a fraction has no wire form. Call `round` first. */
  toJSON(): never {
    throw operationNotAllowed('An exact chain', 'toJSON', 'End it with round first.');
  }

  /** Always throws, so that `a + b` and `a < b` cannot silently return a wrong result. */
  valueOf(): never {
    throw operationNotAllowed('An exact chain', 'valueOf', 'End it with round first.');
  }

  #add(other: unknown, applySign: (term: Fixed) => Fixed): ExactMoney {
    const a = this.fraction;
    const b = (other instanceof ExactMoney ? other : ExactMoney.start(requireMoney(other))).fraction;
    requireConvertible(unitAmountOf(a.unit), unitAmountOf(b.unit));
    const [ours, theirs, shared] = divideByGcd(a.denominator, b.denominator);
    // The sum can only be reduced by a factor that both denominators share.
    const [numerator, sharedRest] = divideByGcd(
      plus(times(a.numerator, theirs), applySign(times(b.numerator, ours))),
      shared,
    );
    const denominator = times(times(ours, theirs), sharedRest);
    return new ExactMoney(CONSTRUCTOR_KEY, { numerator, denominator, unit: a.unit }, this.#target);
  }

  #multiply(by: UnroundedAmount): ExactMoney {
    const { numerator, denominator, unit } = this.fraction;
    if (!by.unit.isCurrency) throw unitMismatch('a currency', by.unit.symbol, 'An exact chain stays Money.');
    // Reduce before multiplying. Then one input of each GCD stays small, however long the calculation is.
    const factor = reduceFraction(by);
    const [ourTop, theirBottom] = divideByGcd(numerator, factor.denominator);
    const [theirTop, ourBottom] = divideByGcd(factor.numerator, denominator);
    const product = { numerator: times(ourTop, theirTop), denominator: times(ourBottom, theirBottom) };
    const target = by.unit === unit ? this.#target : { domain: Money, scale: by.unit.scale };
    return new ExactMoney(CONSTRUCTOR_KEY, { ...product, unit: by.unit }, target);
  }
}

/** Divides two integers by their greatest common divisor, and also returns that divisor. `b` becomes positive. */
function divideByGcd(a: Fixed, b: Fixed): [a: Fixed, b: Fixed, divisor: Fixed] {
  const common = greatestCommonDivisor(BigInt(a.unscaled), BigInt(b.unscaled));
  const divisor = multiply(parseWhole(String(common)), sign(b.unscaled));
  return [
    wholeToFixed(quotient(a.unscaled, divisor)),
    wholeToFixed(quotient(b.unscaled, divisor)),
    wholeToFixed(divisor),
  ];
}

function wholeToFixed(unscaled: Whole): Fixed {
  return { unscaled, scale: 0 };
}

function reduceFraction({ numerator, denominator, unit }: UnroundedAmount): UnroundedAmount {
  if (denominator.unscaled === 0) throw divisionByZero();
  const scale = Math.max(numerator.scale, denominator.scale);
  const [top, bottom] = divideByGcd(
    wholeToFixed(unscaledAt(numerator, scale)),
    wholeToFixed(unscaledAt(denominator, scale)),
  );
  return { numerator: top, denominator: bottom, unit };
}

function limitAndFreeze(fraction: UnroundedAmount): UnroundedAmount {
  for (const term of [fraction.numerator, fraction.denominator]) {
    if (countDigits(term) > 2 * MAX_DIGITS) throw limitExceeded('An exact chain', 2 * MAX_DIGITS, 'digits');
    Object.freeze(term);
  }
  return Object.freeze(fraction);
}
