import { Equal, type FindOperator } from 'typeorm';
import type { Currency } from '../../values/money/currency/currency.js';
import type { Unit } from '../../values/units/unit.js';

interface Units {
  readonly currency?: string | Currency;
  readonly unit?: string | Unit | Currency;
  readonly per?: string | Unit | Currency;
}

/**
 * A find operator that matches any amount stored in exactly this currency, or in exactly these units.
 * @example orders.findBy({ total: InUnits({ currency: 'USD' }) })
 */
export function InUnits(units: Units): FindOperator<never> {
  return Equal(units as never);
}
