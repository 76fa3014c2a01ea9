// The only table of forms for models. A model treats amounts specially, and reads all other forms in the same way.
import type { FormTable } from '../domain/descriptor.js';

/** What a model needs to know about a form whose values are a number with a currency or units. */
export interface AmountForm {
  /** The key of the number in the wire form. */
  readonly numberKey: string;
  /** The keys of the units in the wire form. The `from` option accepts these keys. */
  readonly unitKeys: readonly string[];
  /** Whether the `currency` option of `decode` still applies to a field that has `from`. */
  readonly usesCurrencyOption: boolean;
}

/** The entry is `undefined` for each form that is not an amount. */
export const AMOUNT_FORMS: FormTable<AmountForm | undefined> = {
  text: undefined,
  uuid: undefined,
  enum: undefined,
  boolean: undefined,
  integer: undefined,
  decimal: undefined,
  percentage: undefined,
  currency: undefined,
  unit: undefined,
  money: { numberKey: 'amount', unitKeys: ['currency'], usesCurrencyOption: true },
  quantity: { numberKey: 'value', unitKeys: ['unit'], usesCurrencyOption: true },
  rate: { numberKey: 'value', unitKeys: ['unit', 'per'], usesCurrencyOption: false },
  timestamp: undefined,
  date: undefined,
  time: undefined,
  duration: undefined,
  zone: undefined,
  composite: undefined,
  range: undefined,
};
