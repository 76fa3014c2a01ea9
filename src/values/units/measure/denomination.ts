// What an amount is counted in: a currency, a unit, or percent.
import { deepFreeze } from '../../../domain/json.js';
import type { UnitData } from '../../../domain/rules/number.js';
import { compareFixed, type Fixed, ONE, print } from '../../number/arithmetic/fixed.js';
import { readNumber } from '../../number/read-number.js';
import { CURRENT, WITHDRAWN } from '../../money/currency/iso-4217.js';
import { UNITS } from '../unit-table.js';

/** The key of a value's denomination. A computed value carries its own, since its class may not list it. */
export const UNIT: unique symbol = Symbol('unit');

/** The key of the denomination of a rate's basis. */
export const PER: unique symbol = Symbol('per');

interface Details {
  /** The decimals of a currency, where it has a minor unit. */
  readonly digits?: number | undefined;
  readonly numericCode?: string | undefined;
  readonly withdrawn?: boolean;
  /** What `Intl` calls it, if `Intl` knows it. */
  readonly intl?: string | undefined;
  /** What people see for a custom currency. */
  readonly sign?: string | undefined;
}

export class Denomination {
  /** Denominations of one kin convert to each other. Each currency is a kin of its own. */
  readonly kin: string;
  readonly isCurrency: boolean;

  constructor(
    readonly symbol: string,
    readonly dimension: string,
    /** Its size in the dimension's base unit. */
    readonly factor: Fixed,
    readonly details: Details = {},
  ) {
    this.isCurrency = dimension === 'money';
    this.kin = this.isCurrency ? symbol : dimension;
    deepFreeze(this);
  }

  /** The decimals of an amount in this currency. With no minor unit, it has the two that `Intl` shows. */
  get scale(): number {
    return this.details.digits ?? 2;
  }

  isSame(other: Denomination): boolean {
    if (this === other) return true;
    return (
      this.symbol === other.symbol && this.kin === other.kin && compareFixed(this.factor, other.factor) === 0
    );
  }

  toData(): UnitData {
    const { digits } = this.details;
    const { symbol, dimension } = this;
    return { symbol, dimension, factor: print(this.factor), ...(digits !== undefined && { digits }) };
  }
}

function currencies(table: Readonly<Record<string, string>>, withdrawn: boolean): Denomination[] {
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

function units(): Denomination[] {
  return Object.entries(UNITS).flatMap(([dimension, sizes]) =>
    Object.entries<string>(sizes).map(([symbol, entry]) => {
      const [size, intl] = entry.split(' ');
      return new Denomination(symbol, dimension, readNumber(symbol, size), { intl });
    }),
  );
}

export const PERCENT: Denomination = new Denomination('%', 'percent', ONE);

/** Every built-in denomination, by symbol. No two share one. */
export const BUILT_IN: ReadonlyMap<string, Denomination> = new Map(
  [...currencies(CURRENT, false), ...currencies(WITHDRAWN, true), ...units(), PERCENT].map((each) => [
    each.symbol,
    each,
  ]),
);
