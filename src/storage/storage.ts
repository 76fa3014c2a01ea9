// The one mapping from a domain to its columns, and from its values to what those hold.
import { read } from '../domain/read.js';
import { isDomain } from '../domain/brand.js';
import { type Descriptor, isMasked } from '../domain/descriptor.js';
import { invalidDeclaration } from '../domain/errors/issues.js';
import type { Domain } from '../domain/types.js';
import { placesOf } from './forms/amount-form.js';
import type { Column, CompanionRole, Dialect, StorageOptions, Stored } from './column.js';
import type { Site, StoredForm } from './forms/form.js';
import { ofProperty, ofStoredValue } from './issues.js';
import { type Held, jsonForm, listOf } from './forms/json-form.js';
import { asText, column, joined, sql, type Sql, VALUE } from './sql.js';
import { hasUniqueJson, STORAGE_FORMS } from './forms/table.js';

/** One property's columns on one dialect. NULL is the binding's business: nothing here takes or gives it. */
export interface Storage extends Site {
  /** The value's column, then its companions. */
  readonly columns: readonly [Column, ...Column[]];
  /** Whether what is stored must be kept out of logs and errors. */
  readonly masked: boolean;
  /** The value's column as a driver can fetch it without loss: times and decimals are cast to text. */
  readonly fetched: Sql;
  /** All the columns as one result, which is NULL where the value is. It has no parameters. */
  readonly selection: Sql;
  /** The value, or list, that a value or a wire form is in the domain. Throws `DomainError`. */
  readonly check: (input: unknown) => Held;
  /** What each column is to hold. Throws `DomainError`, and `not_storable` if a column would round or cut. */
  readonly toColumns: (input: unknown) => Stored[];
  /** The value in the columns, given in their order. Throws `DomainError` that names the property. */
  readonly fromColumns: (value: unknown, unit?: unknown, per?: unknown) => Held;
  /** As `fromColumns`, for the result of `selection`. */
  readonly fromSelection: (selected: unknown) => Held;
  /** What the functions for conditions, ordering and sums work from. */
  readonly form: StoredForm<Held>;
}

function unstorable(descriptor: Descriptor): Descriptor | undefined {
  if (descriptor.settings.storable === false) return descriptor;
  return Object.values(descriptor.settings.parts ?? {})
    .map((part) => unstorable(part.domain))
    .find((found) => found !== undefined);
}

function problemOf(domain: Domain, options: StorageOptions): string | undefined {
  if (!isDomain(domain)) return 'it needs a domain. A circular import can leave one undefined';
  const { form } = domain.descriptor;
  const isList = options.each === true;
  const never = unstorable(domain.descriptor);
  if (never) return `no column may hold ${never.name}. For a password, store its PasswordHash`;
  if (![undefined, 'minor', 'text'].includes(options.store)) return "store must be 'minor' or 'text'";
  if (options.store === 'minor' && (isList || form !== 'money')) return "store: 'minor' is for Money";
  if (options.store === 'text' && (isList || !STORAGE_FORMS[form].canStoreAsText))
    return "store: 'text' is for decimals and amounts";
  const places = isList ? [] : placesOf(domain, options);
  if (options.singleColumn === true && places.length === 0)
    return 'singleColumn is for Money, Quantity and Rate';
  const open = options.singleColumn === true ? places.find(({ index }) => index !== undefined) : undefined;
  return open && `singleColumn needs a domain that has only one ${open.role}`;
}

/** The columns beside the value's, which are the same on every dialect. Throws `invalid_declaration`. */
export function companionsOf(domain: Domain, options: StorageOptions = {}): CompanionRole[] {
  const problem = problemOf(domain, options);
  if (problem !== undefined) throw invalidDeclaration(options.label ?? 'a column', problem);
  if (options.each === true) return [];
  if (options.folded === true && domain.descriptor.settings.ignoreCase === true) return ['folded'];
  return placesOf(domain, options).flatMap(({ role, index }) => (index === undefined ? [] : role));
}

/** An amount and its units, with a space between. A missing unit is left empty, for the domain to refuse. */
function together(dialect: Dialect, amount: Sql, count: number): Sql {
  const units = Array.from(
    { length: count },
    (_, index) => sql`COALESCE(${asText(dialect, column(index + 1))}, '')`,
  );
  return dialect === 'mysql'
    ? sql`CONCAT(${joined([amount, ...units], ", ' ', ")})`
    : sql`(${joined([amount, ...units], " || ' ' || ")})`;
}

/** How a domain is stored on a dialect. Throws `invalid_declaration` if it can't be stored so. */
export function storageOf(domain: Domain, dialect: Dialect, options: StorageOptions = {}): Storage {
  const units = companionsOf(domain, options).filter((role) => role !== 'folded').length;
  const site: Site = {
    domain,
    dialect,
    options,
    label: options.label ?? domain.descriptor.name,
    places: placesOf(domain, options),
    hasUniqueJson: hasUniqueJson(domain.descriptor),
  };
  const isList = options.each === true;
  const createStoredForm = isList ? jsonForm : STORAGE_FORMS[domain.descriptor.form].createStoredForm;
  const form = createStoredForm(site) as StoredForm<Held>;
  const fetched = form.fetched ?? VALUE;
  const check = (input: unknown): Held => {
    try {
      return isList ? listOf(site, input) : read(domain, input, 'stored');
    } catch (thrown) {
      throw ofProperty(site, thrown);
    }
  };
  const fromColumns = (value: unknown, unit?: unknown, per?: unknown): Held => {
    try {
      return form.read(value, unit, per);
    } catch (thrown) {
      throw ofStoredValue(site, thrown);
    }
  };
  const fromJoined = (selected: unknown): Held => {
    const text = String(selected);
    const first = text.indexOf(' ');
    const second = units === 1 ? -1 : text.indexOf(' ', first + 1);
    return second < 0
      ? fromColumns(text.slice(0, first), text.slice(first + 1))
      : fromColumns(text.slice(0, first), text.slice(first + 1, second), text.slice(second + 1));
  };
  return {
    ...site,
    form,
    columns: form.columns,
    masked: isMasked(domain.descriptor),
    fetched,
    selection: units === 0 ? fetched : together(dialect, fetched, units),
    check,
    toColumns: (input) => form.write(check(input)),
    fromColumns,
    fromSelection: units === 0 ? fromColumns : fromJoined,
  };
}
