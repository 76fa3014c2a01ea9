// Finds the currencies and units that an amount has, and the column that stores each.
import { definitionOf } from '../domain/brand.js';
import type { Domain } from '../domain/types.js';
import type { DomainValue } from '../domain/value.js';
import { allowedDenominations, type MeasureState } from '../values/units/measure/slot.js';
import type { StorageOptions } from './column.js';
import type { ColumnContext, UnitSlot } from './forms/form.js';
import { STORAGE_FORMS } from './forms/table.js';

/** Returns one entry for each currency or unit in a domain's values. Only amounts have any. */
export function unitSlotsOf(domain: Domain, { singleColumn }: StorageOptions): UnitSlot[] {
  const { state } = definitionOf<DomainValue, MeasureState>(domain);
  let count = 0;
  return STORAGE_FORMS[domain.descriptor.form].slots.map(([role, slot]) => {
    const allowed = allowedDenominations(state, slot);
    return {
      role,
      slot,
      allowed,
      index: singleColumn === true && allowed.length === 1 ? undefined : ++count,
    };
  });
}

/** Whether a property is a single `Currency` or `Unit`, so that an amount can share its column. */
export function isCurrencyOrUnit({ domain, options }: Pick<ColumnContext, 'domain' | 'options'>): boolean {
  return options.each !== true && STORAGE_FORMS[domain.descriptor.form].isCurrencyOrUnit === true;
}
