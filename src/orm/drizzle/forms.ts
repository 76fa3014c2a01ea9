// What only the Drizzle binding needs to know about each form. The rest is in `shared/forms.ts`.
import type { Descriptor, FormTable } from '../../domain/descriptor.js';
import { type Dialect, INTEGER_BITS, type Storage } from '../../storage/index.js';

export interface DrizzleForm {
  /**
   * Whether a plain SQL operator on the stored form has the same result as comparing the values. `isEquality` is true
   * for `=`, `<>` and `in`, and false for the operators that depend on order.
   */
  readonly canCompare: (storage: Storage, isEquality: boolean) => boolean;
  /** Whether Drizzle's `sum` and `avg` are allowed on the column. */
  readonly canSum: (dialect: Dialect) => boolean;
  /** Names what a stored value stands for. SQL can move values only between columns of the same encoding. */
  readonly encoding: (storage: Storage) => string;
  /** Whether the column of `target` could round a value of `source`, which has the same encoding. */
  readonly canRound: (target: Storage, source: Storage) => boolean;
  /** Whether equal values can be stored in ways that SQL takes for different. */
  readonly hasSeveralSpellings: (storage: Storage) => boolean;
  /** Whether SQL takes different values for equal, unless it also compares them as text. */
  readonly needsTextKey: (storage: Storage) => boolean;
}

/** The most decimals that a column of numbers keeps. */
function columnScaleOf({ columns: [{ type, scale = Infinity }] }: Storage): number {
  return type in INTEGER_BITS ? 0 : scale;
}

/** Creates `canRound` for numbers. `decimalsOf` returns the most decimals that the source's domain can store. */
function roundsNumbers(decimalsOf: (source: Storage, target: Storage) => number): DrizzleForm['canRound'] {
  return (target, source) =>
    columnScaleOf(target) < Math.min(columnScaleOf(source), decimalsOf(source, target));
}

const domainScaleOf = ({ domain }: Storage): number => domain.descriptor.settings.scale ?? Infinity;

/** Only the currencies of both domains count, because an amount in any other fails to load. */
function moneyScaleOf(source: Storage, target: Storage): number {
  const [own = [], others = []] = [source, target].map(({ unitSlots }) => unitSlots[0]?.allowed);
  const shared = own.filter(({ symbol }) => others.some((other) => other.symbol === symbol));
  return source.domain.descriptor.settings.scale ?? Math.max(0, ...shared.map(({ scale }) => scale));
}

/** As text on SQLite, `1.5` and `1.50` differ. */
const isTextOfAnyScale = (storage: Storage): boolean =>
  storage.columns[0].type === 'text' && domainScaleOf(storage) === Infinity;

const BASIC: DrizzleForm = {
  canCompare: ({ storedForm }, isEquality) => isEquality || storedForm.compare !== undefined,
  // SQLite adds decimals as floating-point numbers.
  canSum: (dialect) => dialect !== 'sqlite',
  encoding: ({ domain }) => domain.descriptor.form,
  canRound: () => false,
  hasSeveralSpellings: () => false,
  needsTextKey: () => false,
};

const TEXT: DrizzleForm = {
  ...BASIC,
  encoding: () => 'text',
  hasSeveralSpellings: ({ domain }) => domain.descriptor.settings.ignoreCase === true,
  needsTextKey: ({ columns }) => columns[0].type === 'citext',
};

const DECIMAL: DrizzleForm = {
  ...BASIC,
  canRound: roundsNumbers(domainScaleOf),
  hasSeveralSpellings: isTextOfAnyScale,
};

/** An integer is a decimal of scale 0. */
const NUMBER: DrizzleForm = {
  ...DECIMAL,
  encoding: () => 'number',
  canRound: roundsNumbers((source) =>
    source.domain.descriptor.form === 'integer' ? 0 : domainScaleOf(source),
  ),
};

const TIME: DrizzleForm = {
  ...BASIC,
  canRound: (target, source) => (target.columns[0].precision ?? 6) < (source.columns[0].precision ?? 6),
};

/** PostgreSQL converts between `timestamp` and `timestamptz` in the zone of the session. */
const TIMESTAMP: DrizzleForm = {
  ...TIME,
  encoding: ({ columns, options }) =>
    /tz|with time/.test(columns[0].type) ? 'instant' : `time in ${options.zone ?? 'UTC'}`,
};

const JSON_FORM: DrizzleForm = { ...BASIC, hasSeveralSpellings: ({ hasUniqueJson }) => !hasUniqueJson };

/** SQL would add the numbers and ignore their currencies or units. */
const AMOUNT: DrizzleForm = { ...DECIMAL, canSum: () => false };

const MONEY: DrizzleForm = {
  ...AMOUNT,
  encoding: ({ options }) => (options.store === 'minor' ? 'minor units' : 'money'),
  canRound: roundsNumbers(moneyScaleOf),
  hasSeveralSpellings: () => false,
};

/** With a unit column, equal values can have different numbers, such as 60 min and 1 h. */
const AMOUNT_WITH_UNITS: DrizzleForm = {
  ...AMOUNT,
  canCompare: (storage, isEquality) => storage.columns.length === 1 && BASIC.canCompare(storage, isEquality),
  hasSeveralSpellings: (storage) =>
    isTextOfAnyScale(storage) ||
    storage.unitSlots.some(
      ({ allowed }) => new Set(allowed.map(({ conversionGroup }) => conversionGroup)).size < allowed.length,
    ),
};

/** An enum's values are in declaration order, which is not the order of their stored codes. */
const ENUM: DrizzleForm = { ...TEXT, canCompare: (_, isEquality) => isEquality };

/** A duration without an order allows only equality, and not on PostgreSQL, where 1 day equals 24 hours. */
const DURATION: DrizzleForm = {
  ...BASIC,
  canCompare: (storage, isEquality) =>
    storage.storedForm.sortKeys === undefined
      ? isEquality && storage.dialect !== 'postgres'
      : BASIC.canCompare(storage, isEquality),
  encoding: ({ dialect, storedForm }) =>
    dialect === 'postgres' || storedForm.sortKeys === undefined ? 'duration' : 'seconds',
  canRound: roundsNumbers(() => 6),
  needsTextKey: ({ dialect, storedForm }) => dialect === 'postgres' && storedForm.sortKeys === undefined,
};

const DRIZZLE_FORMS: FormTable<DrizzleForm> = {
  text: TEXT,
  uuid: TEXT,
  enum: ENUM,
  boolean: BASIC,
  integer: { ...NUMBER, canSum: () => true, hasSeveralSpellings: () => false },
  decimal: NUMBER,
  percentage: { ...DECIMAL, canRound: roundsNumbers((source) => domainScaleOf(source) + 2) },
  currency: TEXT,
  unit: TEXT,
  money: MONEY,
  quantity: AMOUNT_WITH_UNITS,
  rate: AMOUNT_WITH_UNITS,
  timestamp: TIMESTAMP,
  date: BASIC,
  time: TIME,
  duration: DURATION,
  zone: TEXT,
  composite: JSON_FORM,
  range: JSON_FORM,
};

export function drizzleFormOf({ form }: Descriptor): DrizzleForm {
  return DRIZZLE_FORMS[form];
}

/** Like `drizzleFormOf`, but a list is JSON whatever its items are. */
export function columnFormOf({ domain, options }: Storage): DrizzleForm {
  return options.each === true ? { ...JSON_FORM, encoding: () => 'list' } : drizzleFormOf(domain.descriptor);
}
