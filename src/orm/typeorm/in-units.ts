import { Equal, type FindOperator } from 'typeorm';
import type { Currency } from '../../values/money/currency/currency.js';
import type { Unit } from '../../values/units/unit.js';

interface Units {
  readonly currency?: string | Currency;
  readonly unit?: string | Unit | Currency;
  readonly per?: string | Unit | Currency;
}

/**
 * Finds any amount that is in this very currency, or these very units.
 * @example orders.findBy({ total: InUnits({ currency: 'USD' }) })
 */
export function InUnits(units: Units): FindOperator<never> {
  return Equal(units as never);
}
