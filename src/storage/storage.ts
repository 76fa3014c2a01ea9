// Maps a domain to its columns, and converts its values to and from column values.
import { read } from '../domain/read.js';
import { isDomain } from '../domain/brand.js';
import { type Descriptor, isMasked } from '../domain/descriptor.js';
import { tryRead } from '../domain/errors/error.js';
import { invalidDeclaration } from '../domain/errors/issues.js';
import type { Domain } from '../domain/types.js';
import { resolveZone } from '../values/time/arithmetic/zone.js';
import { unitSlotsOf } from './unit-slots.js';
import type { Column, CompanionRole, Dialect, StorageOptions, ColumnValue } from './column.js';
import { createArrayStoredForm } from './forms/array-form.js';
import type { ColumnContext, StoredForm } from './forms/form.js';
import { propertyError, storedValueError } from './issues.js';
import { type PropertyValue, createJsonStoredForm, readValueList } from './forms/json-form.js';
import { castToText, column, joinSql, sql, type Sql, VALUE } from './sql.js';
import { hasUniqueJson, STORAGE_FORMS } from './forms/table.js';

/** How one property is stored in one dialect. The ORM binding handles NULL: nothing here accepts or returns it. */
export interface Storage extends ColumnContext {
  /** The value column, followed by its companion columns. */
  readonly columns: readonly [Column, ...Column[]];
  /** Whether the stored values must be redacted from logs and errors. */
  readonly masked: boolean;
  /** The SQL that fetches the value column without loss. Times and decimals are cast to text. */
  readonly fetchSql: Sql;
  /** One expression that selects all the columns. It is NULL if the value is NULL, and it has no parameters. */
  readonly selection: Sql;
  /** Reads a value or a wire form (or a list of them) into the domain. Throws `DomainError` if it is invalid. */
  readonly readInput: (input: unknown) => PropertyValue;
  /**
   * Returns the value to store in each column. Throws `DomainError` if the input is invalid, with the code
   * `not_storable` if a column would round or truncate it.
   */
  readonly toColumns: (input: unknown) => ColumnValue[];
  /** Loads a value from its columns, in the order of `columns`. Throws a `DomainError` that names the property. */
  readonly fromColumns: (value: unknown, unit?: unknown, per?: unknown) => PropertyValue;
  /** Loads a value from the result of `selection`. Throws the same errors as `fromColumns`. */
  readonly fromSelection: (selected: unknown) => PropertyValue;
  /** The stored form, from which conditions, sort keys and sums are built. */
  readonly storedForm: StoredForm<PropertyValue>;
}

function findUnstorable(descriptor: Descriptor): Descriptor | undefined {
  if (descriptor.settings.storable === false) return descriptor;
  return Object.values(descriptor.settings.parts ?? {})
    .map((part) => findUnstorable(part.domain))
    .find((found) => found !== undefined);
}

function findDeclarationProblem(domain: Domain, options: StorageOptions): string | undefined {
  if (!isDomain(domain)) return 'it needs a domain. A circular import can leave one undefined';
  const { form } = domain.descriptor;
  const isList = options.each === true;
  const unstorable = findUnstorable(domain.descriptor);
  if (unstorable) return `no column may hold ${unstorable.name}. For a password, store its PasswordHash`;
  if (![undefined, 'minor', 'text'].includes(options.store)) return "store must be 'minor' or 'text'";
  if (options.store === 'minor' && (isList || form !== 'money')) return "store: 'minor' is for Money";
  if (options.store === 'text' && (isList || !STORAGE_FORMS[form].canStoreAsText))
    return "store: 'text' is for decimals and amounts";
  const { ownOptions = [], slots } = STORAGE_FORMS[form];
  if (options.zone !== undefined && (!ownOptions.includes('zone') || (isList && options.array !== true)))
    return 'zone is for a Timestamp in a timestamp or datetime column';
  if (options.zone !== undefined && tryRead(() => resolveZone(options.zone)).issues)
    return "zone must be an IANA name, such as 'America/New_York'";
  if (options.enum !== undefined && (!ownOptions.includes('enum') || (isList && options.array !== true)))
    return 'enum is for an Enum in a native enum column';
  if (options.infinityAsNull === true && (isList || !ownOptions.includes('infinityAsNull')))
    return 'infinityAsNull is for one Timestamp or CalendarDate';
  if (options.infinityAsNull === true && !domain.descriptor.nullable)
    return 'infinityAsNull needs a domain that allows null';
  if (options.array === true && !isList) return 'array needs each: true';
  if (options.array === true && slots.length > 0)
    return 'an array has no room for a currency or unit. Leave out array, or use a Decimal';
  if (options.type === 'simple-array')
    return "a simple-array splits its items at each comma. Leave it a plain @Column, or convert its rows to JSON and use type: 'simple-json'";
  const unitSlots = isList ? [] : unitSlotsOf(domain, options);
  if (options.singleColumn === true && unitSlots.length === 0)
    return 'singleColumn is for Money, Quantity and Rate';
  const withColumn =
    options.singleColumn === true ? unitSlots.find(({ index }) => index !== undefined) : undefined;
  return withColumn && `singleColumn needs a domain that has only one ${withColumn.role}`;
}

/**
 * Returns the roles of the companion columns, which are the same in every dialect. Throws `invalid_declaration` if the
 * options don't suit the domain.
 */
export function companionsOf(domain: Domain, options: StorageOptions = {}): CompanionRole[] {
  const problem = findDeclarationProblem(domain, options);
  if (problem !== undefined) throw invalidDeclaration(options.label ?? 'a column', problem);
  if (options.each === true) return [];
  if (options.folded === true && domain.descriptor.settings.ignoreCase === true) return ['folded'];
  return unitSlotsOf(domain, options).flatMap(({ role, index }) => (index === undefined ? [] : role));
}

/** Joins an amount and its units with spaces. A NULL unit becomes empty text, which the domain rejects. */
function concatAmountAndUnits(dialect: Dialect, amount: Sql, count: number): Sql {
  const units = Array.from(
    { length: count },
    (_, index) => sql`COALESCE(${castToText(dialect, column(index + 1))}, '')`,
  );
  return dialect === 'mysql'
    ? sql`CONCAT(${joinSql([amount, ...units], ", ' ', ")})`
    : sql`(${joinSql([amount, ...units], " || ' ' || ")})`;
}

function chooseStoredForm(context: ColumnContext): unknown {
  const { domain, options } = context;
  const { createStoredForm } = STORAGE_FORMS[domain.descriptor.form];
  if (options.each !== true) return createStoredForm(context);
  if (options.array !== true) return createJsonStoredForm(context);
  const item = createStoredForm({ ...context, options: { ...options, each: false, folded: false } });
  return createArrayStoredForm(context, item as StoredForm);
}

/**
 * Returns how a domain is stored in a dialect. Throws `invalid_declaration` if it can't be stored with these options.
 */
export function storageOf(domain: Domain, dialect: Dialect, options: StorageOptions = {}): Storage {
  const unitCount = companionsOf(domain, options).filter((role) => role !== 'folded').length;
  const context: ColumnContext = {
    domain,
    dialect,
    options,
    label: options.label ?? domain.descriptor.name,
    unitSlots: unitSlotsOf(domain, options),
    hasUniqueJson: hasUniqueJson(domain.descriptor),
  };
  const isList = options.each === true;
  const storedForm = chooseStoredForm(context) as StoredForm<PropertyValue>;
  const fetchSql = storedForm.fetchSql ?? VALUE;
  const check = (input: unknown): PropertyValue => {
    try {
      return isList ? readValueList(context, input) : read(domain, input, 'stored');
    } catch (thrown) {
      throw propertyError(context, thrown);
    }
  };
  const fromColumns = (value: unknown, unit?: unknown, per?: unknown): PropertyValue => {
    try {
      return storedForm.load(value, unit, per);
    } catch (thrown) {
      throw storedValueError(context, thrown);
    }
  };
  const fromJoined = (selected: unknown): PropertyValue => {
    const text = String(selected);
    const first = text.indexOf(' ');
    const second = unitCount === 1 ? -1 : text.indexOf(' ', first + 1);
    return second < 0
      ? fromColumns(text.slice(0, first), text.slice(first + 1))
      : fromColumns(text.slice(0, first), text.slice(first + 1, second), text.slice(second + 1));
  };
  return {
    ...context,
    storedForm,
    columns: storedForm.columns,
    masked: isMasked(domain.descriptor),
    fetchSql,
    selection: unitCount === 0 ? fetchSql : concatAmountAndUnits(dialect, fetchSql, unitCount),
    readInput: check,
    toColumns: (input) => storedForm.store(check(input)),
    fromColumns,
    fromSelection: unitCount === 0 ? fromColumns : fromJoined,
  };
}
