// Everything in storage that depends on a domain's form.
import type { Descriptor, FormTable, Settings } from '../../domain/descriptor.js';
import {
  CURRENCY_SLOT,
  UNIT_SLOT,
  RATE_PER_SLOT,
  RATE_UNIT_SLOT,
  type Slot,
} from '../../values/units/measure/slot.js';
import type { CompanionRole } from '../column.js';
import { createAmountStoredForm } from './amount-forms.js';
import { createDurationStoredForm } from './duration-form.js';
import type { ColumnContext, StoredForm } from './form.js';
import { type PropertyValue, createJsonStoredForm } from './json-form.js';
import {
  createDecimalStoredForm,
  createIntegerStoredForm,
  createPercentageStoredForm,
} from './number-forms.js';
import { withPostgresDates } from './postgres-dates.js';
import {
  createBooleanStoredForm,
  createCurrencyStoredForm,
  createEnumStoredForm,
  createTextStoredForm,
  createUnitStoredForm,
  createUuidStoredForm,
  createZoneStoredForm,
} from './text-forms.js';
import { createDateStoredForm, createTimeOfDayStoredForm, createTimestampStoredForm } from './time-forms.js';

export type SumType = 'decimal' | 'moneyBag' | 'quantities';

interface FormStorage {
  readonly createStoredForm: (context: ColumnContext) => StoredForm | StoredForm<PropertyValue>;
  /** The currencies or units that a value has beside its number, in the order of their columns. */
  readonly slots: readonly (readonly [CompanionRole, Slot])[];
  /** Whether an amount can use this form's column as its currency or unit column. */
  readonly isCurrencyOrUnit?: boolean;
  /** Whether the option `store: 'text'` is allowed. */
  readonly canStoreAsText: boolean;
  /** The options that only this form takes. */
  readonly ownOptions?: readonly ('zone' | 'enum' | 'infinityAsNull')[];
  /** What the sum of a column returns, or `undefined` if SQL can't add the values. */
  readonly sumType: SumType | undefined;
  /** Whether equal values always have the same wire form. `1.0` and `1.00` do not, nor do 1 h and 60 min. */
  readonly hasUniqueJson: (settings: Settings) => boolean;
}

const hasFixedScale = ({ scale }: Settings): boolean => scale !== undefined;
const partsHaveUniqueJson = ({ parts = {} }: Settings): boolean =>
  Object.values(parts).every((part) => hasUniqueJson(part.domain));

/** The entry of a form that has one column, no sum, and one wire form for each value. */
function simpleEntry(createStoredForm: FormStorage['createStoredForm']): FormStorage {
  return {
    createStoredForm,
    slots: [],
    canStoreAsText: false,
    sumType: undefined,
    hasUniqueJson: () => true,
  };
}

export const STORAGE_FORMS: FormTable<FormStorage> = {
  text: simpleEntry(createTextStoredForm),
  uuid: simpleEntry(createUuidStoredForm),
  enum: { ...simpleEntry(createEnumStoredForm), ownOptions: ['enum'] },
  boolean: simpleEntry(createBooleanStoredForm),
  integer: { ...simpleEntry(createIntegerStoredForm), sumType: 'decimal' },
  decimal: {
    ...simpleEntry(createDecimalStoredForm),
    canStoreAsText: true,
    sumType: 'decimal',
    hasUniqueJson: hasFixedScale,
  },
  percentage: {
    ...simpleEntry(createPercentageStoredForm),
    canStoreAsText: true,
    hasUniqueJson: hasFixedScale,
  },
  currency: { ...simpleEntry(createCurrencyStoredForm), isCurrencyOrUnit: true },
  unit: { ...simpleEntry(createUnitStoredForm), isCurrencyOrUnit: true },
  money: {
    createStoredForm: createAmountStoredForm,
    slots: [['currency', CURRENCY_SLOT]],
    canStoreAsText: true,
    sumType: 'moneyBag',
    hasUniqueJson: () => true,
  },
  quantity: {
    createStoredForm: createAmountStoredForm,
    slots: [['unit', UNIT_SLOT]],
    canStoreAsText: true,
    sumType: 'quantities',
    hasUniqueJson: () => false,
  },
  rate: {
    createStoredForm: createAmountStoredForm,
    slots: [
      ['unit', RATE_UNIT_SLOT],
      ['per', RATE_PER_SLOT],
    ],
    canStoreAsText: true,
    sumType: undefined,
    hasUniqueJson: () => false,
  },
  timestamp: {
    ...simpleEntry(withPostgresDates(createTimestampStoredForm)),
    ownOptions: ['zone', 'infinityAsNull'],
  },
  date: { ...simpleEntry(withPostgresDates(createDateStoredForm)), ownOptions: ['infinityAsNull'] },
  time: simpleEntry(createTimeOfDayStoredForm),
  duration: { ...simpleEntry(createDurationStoredForm), canStoreAsText: true },
  zone: simpleEntry(createZoneStoredForm),
  composite: { ...simpleEntry(createJsonStoredForm), hasUniqueJson: partsHaveUniqueJson },
  range: { ...simpleEntry(createJsonStoredForm), hasUniqueJson: partsHaveUniqueJson },
};

/** Whether equal values of the domain always have the same wire form. */
export function hasUniqueJson({ form, settings }: Descriptor): boolean {
  return settings.ignoreCase !== true && STORAGE_FORMS[form].hasUniqueJson(settings);
}
