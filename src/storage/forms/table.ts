// Everything in storage that depends on a domain's form.
import type { Descriptor, FormTable, Settings } from '../../domain/descriptor.js';
import { CURRENCY, MEASURE, RATE_BASIS, RATE_UNIT, type Slot } from '../../values/units/measure/slot.js';
import type { CompanionRole } from '../column.js';
import { amountForm } from './amount-forms.js';
import { durationForm } from './duration-form.js';
import type { Site, StoredForm } from './form.js';
import { type Held, jsonForm } from './json-form.js';
import { decimalForm, integerForm, percentageForm } from './number-forms.js';
import { booleanForm, currencyForm, enumForm, textForm, unitForm, uuidForm, zoneForm } from './text-forms.js';
import { dateForm, timeOfDayForm, timestampForm } from './time-forms.js';

export type SumType = 'decimal' | 'moneyBag' | 'quantities';

interface FormStorage {
  readonly createStoredForm: (site: Site) => StoredForm | StoredForm<Held>;
  /** The currencies or units that a value has beside its number, in the order of their columns. */
  readonly slots: readonly (readonly [CompanionRole, Slot])[];
  /** Whether the option `store: 'text'` is allowed. */
  readonly canStoreAsText: boolean;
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
  text: simpleEntry(textForm),
  uuid: simpleEntry(uuidForm),
  enum: simpleEntry(enumForm),
  boolean: simpleEntry(booleanForm),
  integer: { ...simpleEntry(integerForm), sumType: 'decimal' },
  decimal: {
    ...simpleEntry(decimalForm),
    canStoreAsText: true,
    sumType: 'decimal',
    hasUniqueJson: hasFixedScale,
  },
  percentage: { ...simpleEntry(percentageForm), canStoreAsText: true, hasUniqueJson: hasFixedScale },
  currency: simpleEntry(currencyForm),
  unit: simpleEntry(unitForm),
  money: {
    createStoredForm: amountForm,
    slots: [['currency', CURRENCY]],
    canStoreAsText: true,
    sumType: 'moneyBag',
    hasUniqueJson: () => true,
  },
  quantity: {
    createStoredForm: amountForm,
    slots: [['unit', MEASURE]],
    canStoreAsText: true,
    sumType: 'quantities',
    hasUniqueJson: () => false,
  },
  rate: {
    createStoredForm: amountForm,
    slots: [
      ['unit', RATE_UNIT],
      ['per', RATE_BASIS],
    ],
    canStoreAsText: true,
    sumType: undefined,
    hasUniqueJson: () => false,
  },
  timestamp: simpleEntry(timestampForm),
  date: simpleEntry(dateForm),
  time: simpleEntry(timeOfDayForm),
  duration: { ...simpleEntry(durationForm), canStoreAsText: true },
  zone: simpleEntry(zoneForm),
  composite: { ...simpleEntry(jsonForm), hasUniqueJson: partsHaveUniqueJson },
  range: { ...simpleEntry(jsonForm), hasUniqueJson: partsHaveUniqueJson },
};

/** Whether equal values of the domain always have the same wire form. */
export function hasUniqueJson({ form, settings }: Descriptor): boolean {
  return settings.ignoreCase !== true && STORAGE_FORMS[form].hasUniqueJson(settings);
}
