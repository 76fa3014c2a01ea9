// A denomination is what an amount is counted in: a currency, a unit or percent.
import { deepFreeze } from '../../../domain/json.js';
import type { UnitData } from '../../../domain/rules/number.js';
import { compareFixed, type Fixed, ONE, formatFixed } from '../../number/arithmetic/fixed.js';
import { readNumber } from '../../number/read-number.js';
import { CURRENT_CURRENCIES, WITHDRAWN_CURRENCIES } from '../../money/currency/iso-4217.js';
import { UNITS } from '../unit-table.js';

/**
 * The property key of a value's denomination. Each value stores its own, because the domain of a computed value may not
 * list it.
 */
export const UNIT: unique symbol = Symbol('unit');

/** The property key of a rate's second denomination (its basis): `h` in USD per h. */
export const PER: unique symbol = Symbol('per');

interface DenominationDetails {
  /** The number of decimals of a currency, if it has a minor unit. */
  readonly digits?: number | undefined;
  readonly numericCode?: string | undefined;
  readonly withdrawn?: boolean;
  /** The `Intl` identifier of the currency or unit, if it has one. */
  readonly intl?: string | undefined;
  /** The display symbol of a custom currency, such as `₿`. */
  readonly sign?: string | undefined;
}

export class Denomination {
  /**
   * Denominations in the same group can be converted. A unit's group is its dimension, and a currency's is its code.
   */
  readonly conversionGroup: string;
  readonly isCurrency: boolean;

  constructor(
    readonly symbol: string,
    readonly dimension: string,
    /** The size in the dimension's base unit: 0.001 for `g`. */
    readonly factor: Fixed,
    readonly details: DenominationDetails = {},
  ) {
    this.isCurrency = dimension === 'money';
    this.conversionGroup = this.isCurrency ? symbol : dimension;
    deepFreeze(this);
  }

  /** The number of decimals of an amount in this currency. Without a minor unit it is 2, as in `Intl`. */
  get scale(): number {
    return this.details.digits ?? 2;
  }

  isSame(other: Denomination): boolean {
    if (this === other) return true;
    return (
      this.symbol === other.symbol &&
      this.conversionGroup === other.conversionGroup &&
      compareFixed(this.factor, other.factor) === 0
    );
  }

  toData(): UnitData {
    const { digits } = this.details;
    const { symbol, dimension } = this;
    return { symbol, dimension, factor: formatFixed(this.factor), ...(digits !== undefined && { digits }) };
  }
}

function createCurrencies(table: Readonly<Record<string, string>>, withdrawn: boolean): Denomination[] {
  return Object.entries(table).flatMap(([decimals, entries]) =>
    entries
      .trim()
      .split(/\s+/)
      .map((entry) => {
        const code = entry.slice(0, 3);
        const digits = decimals === 'none' ? undefined : Number(decimals);
        const numericCode = entry.slice(3) || undefined;
        return new Denomination(code, 'money', ONE, { digits, numericCode, withdrawn, intl: code });
      }),
  );
}

function createUnits(): Denomination[] {
  return Object.entries(UNITS).flatMap(([dimension, sizes]) =>
    Object.entries<string>(sizes).map(([symbol, entry]) => {
      const [size, intl] = entry.split(' ');
      return new Denomination(symbol, dimension, readNumber(symbol, size), { intl });
    }),
  );
}

export const PERCENT: Denomination = new Denomination('%', 'percent', ONE);

/** Every built-in denomination, by symbol. The symbols are unique. */
export const BUILT_IN_DENOMINATIONS: ReadonlyMap<string, Denomination> = new Map(
  [
    ...createCurrencies(CURRENT_CURRENCIES, false),
    ...createCurrencies(WITHDRAWN_CURRENCIES, true),
    ...createUnits(),
    PERCENT,
  ].map((each) => [each.symbol, each]),
);
