// Lists the currency or unit symbols that a domain's values can provide to an amount in another field.
import { definitionOf } from '../../../domain/brand.js';
import type { Domain } from '../../../domain/types.js';
import type { DomainValue } from '../../../domain/value.js';
import { unitSlotsOf } from '../../../storage/unit-slots.js';
import { allowedDenominations, type MeasureState, type Slot } from '../../../values/units/measure/slot.js';

/** Lists the symbols that a Currency or Unit domain allows. */
export function listSlotSymbols(domain: Domain, slot: Slot): string[] {
  const { state } = definitionOf<DomainValue, MeasureState>(domain);
  return allowedDenominations(state, slot).map(({ symbol }) => symbol);
}

/** Lists the symbols that an amount allows for `role`. The default is its first currency or unit. */
export function listAmountSymbols(domain: Domain, role?: string): string[] {
  const place = unitSlotsOf(domain, {}).find((each) => role === undefined || each.role === role);
  return place?.allowed.map(({ symbol }) => symbol) ?? [];
}

export function listEnumSymbols({ descriptor }: Domain): string[] | undefined {
  return descriptor.settings.choices?.map(({ value }) => value);
}

/** Plain text can be any symbol. Masked text, or text in a format such as email, is never one. */
export function listTextSymbols({ descriptor: { settings, mask } }: Domain): string[] | undefined {
  return settings.format === undefined && mask === undefined ? undefined : [];
}
