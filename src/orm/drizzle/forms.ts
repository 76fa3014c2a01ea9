// What only the Drizzle binding needs to know about each form. The rest is in `shared/forms.ts`.
import type { Descriptor, FormTable } from '../../domain/descriptor.js';
import type { Dialect, Storage } from '../../storage/index.js';

export interface DrizzleForm {
  /**
   * Whether a plain SQL operator on the stored form has the same result as comparing the values. `isEquality` is true
   * for `=`, `<>` and `in`, and false for the operators that depend on order.
   */
  readonly canCompare: (storage: Storage, isEquality: boolean) => boolean;
  /** Whether Drizzle's `sum` and `avg` are allowed on the column. */
  readonly canSum: (dialect: Dialect) => boolean;
}

const BASIC: DrizzleForm = {
  canCompare: ({ storedForm }, isEquality) => isEquality || storedForm.compare !== undefined,
  // SQLite adds decimals as floating-point numbers.
  canSum: (dialect) => dialect !== 'sqlite',
};

/** SQL would add the numbers and ignore their currencies or units. */
const AMOUNT: DrizzleForm = { ...BASIC, canSum: () => false };

/** With a unit column, equal values can have different numbers, such as 60 min and 1 h. */
const AMOUNT_WITH_UNITS: DrizzleForm = {
  ...AMOUNT,
  canCompare: (storage, isEquality) => storage.columns.length === 1 && BASIC.canCompare(storage, isEquality),
};

/** An enum's values are in declaration order, which is not the order of their stored codes. */
const ENUM: DrizzleForm = { ...BASIC, canCompare: (_, isEquality) => isEquality };

/** A duration without an order allows only equality, and not on PostgreSQL, where 1 day equals 24 hours. */
const DURATION: DrizzleForm = {
  ...BASIC,
  canCompare: (storage, isEquality) =>
    storage.storedForm.sortKeys === undefined
      ? isEquality && storage.dialect !== 'postgres'
      : BASIC.canCompare(storage, isEquality),
};

const DRIZZLE_FORMS: FormTable<DrizzleForm> = {
  text: BASIC,
  uuid: BASIC,
  enum: ENUM,
  boolean: BASIC,
  integer: { ...BASIC, canSum: () => true },
  decimal: BASIC,
  percentage: BASIC,
  currency: BASIC,
  unit: BASIC,
  money: AMOUNT,
  quantity: AMOUNT_WITH_UNITS,
  rate: AMOUNT_WITH_UNITS,
  timestamp: BASIC,
  date: BASIC,
  time: BASIC,
  duration: DURATION,
  zone: BASIC,
  composite: BASIC,
  range: BASIC,
};

export function drizzleFormOf({ form }: Descriptor): DrizzleForm {
  return DRIZZLE_FORMS[form];
}
