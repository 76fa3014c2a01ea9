import { Equal, type FindOperator } from 'typeorm';
import type { Currency } from '../../src/measure/currency.js';
import type { Unit } from '../../src/measure/unit.js';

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
