// The column options that all ORMs accept: how they are validated, and which default a column gets.
import { type Descriptor, isMasked } from '../../domain/descriptor.js';
import type { Domain } from '../../domain/types.js';
import { standaloneDefaultOf } from '../../model/field.js';
import type { CompanionRole, Storage, ColumnValue } from '../../storage/index.js';
import { ormFormOf } from './forms.js';

/** Options that say how a domain is stored in a table. */
export interface StoringOptions {
  /** The name of the value's column. */
  readonly name?: string;
  /** Set to `true` if the property is a list of values. */
  readonly each?: boolean;
  readonly minItems?: number;
  readonly maxItems?: number;
  /** Set to `true` to give each new row the next integer (for an `Integer`) or a new UUID (for a `Uuid`). */
  readonly generated?: boolean;
  /**
   * The SQL type of a column that already exists. Use it with `length`, `precision` and `scale`. A value that does not
   * fit the column is rejected.
   */
  readonly type?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  /**
   * For a `Timestamp` in a `timestamp` or `datetime` column: the zone whose local time the column holds, such as
   * `America/New_York`. Without it, the column holds UTC.
   */
  readonly zone?: string;
  /**
   * For a nullable `Timestamp` or `CalendarDate` on PostgreSQL: set to `true` to load `infinity` and `-infinity` as
   * `null`. Conditions and order still see the infinity.
   */
  readonly infinityAsNull?: boolean;
  /**
   * `minor` stores Money as a whole number of minor units, such as cents. `text` stores decimals as text on SQLite, so
   * they can have any length.
   */
  readonly store?: 'minor' | 'text';
  /** Set to `true` to leave out the currency or unit column. The domain must allow only one currency or unit. */
  readonly singleColumn?: boolean;
  /** The name of the currency column. Amounts that name the same column share it, and must have the same currency. */
  readonly currencyColumn?: string;
  readonly unitColumn?: string;
  readonly perColumn?: string;
}

export const STORING_OPTIONS: readonly (keyof StoringOptions)[] = [
  'name',
  'each',
  'minItems',
  'maxItems',
  'generated',
  'type',
  'length',
  'precision',
  'scale',
  'zone',
  'infinityAsNull',
  'store',
  'singleColumn',
  'currencyColumn',
  'unitColumn',
  'perColumn',
];

/** Returns a copy of `options` that has only the given keys. */
export function pickOptions(options: object, keys: readonly string[]): object {
  return Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key)));
}

/** Returns the name that the options set for a currency or unit column, if they set one. */
export function customColumnName(options: StoringOptions, role: CompanionRole): string | undefined {
  return role === 'folded' ? undefined : options[`${role}Column`];
}

/** Returns the reason why a domain can't be a primary or foreign key, or `undefined` if it can be one. */
export function findKeyProblem(descriptor: Descriptor, each: boolean | undefined): string | undefined {
  if (isMasked(descriptor))
    return 'a masked domain is no key, since keys are shown in links, logs and errors. Make it unique';
  if (descriptor.settings.ignoreCase === true)
    return "a key is compared exactly. Use case: 'lower' in place of ignoreCase";
  const isCompound =
    each === true || ormFormOf(descriptor).isAmount || descriptor.settings.parts !== undefined;
  return isCompound ? 'a key must be a single value, not an amount, a composite or a list' : undefined;
}

/**
 * Validates the options that all ORMs share, and returns the first problem, or `undefined` if there is none. `known`
 * lists every option that the calling ORM accepts.
 */
export function findOptionProblem(
  descriptor: Descriptor,
  options: Partial<Record<keyof StoringOptions | 'nullable' | 'optional', unknown>>,
  known: readonly string[],
  companions: readonly CompanionRole[],
  unique: boolean,
): string | undefined {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) return `it has no option ${unknown}, only ${[...new Set(known)].join(', ')}`;
  const unusedRole = (['currency', 'unit', 'per'] as const).find(
    (role) => options[`${role}Column`] !== undefined && !companions.includes(role),
  );
  if (unusedRole !== undefined)
    return `it has no column for a ${unusedRole}, so ${unusedRole}Column does nothing`;
  if (options.generated === true && (options.each === true || ormFormOf(descriptor).generation === 'none'))
    return 'generated is for a Uuid or an Integer';
  const isRequired = known.includes('nullable') && options.nullable !== true && options.optional !== true;
  if (options.infinityAsNull === true && isRequired) return 'infinityAsNull needs nullable: true';
  if (unique && companions.some((role) => role === 'unit' || role === 'per'))
    return 'a unique index takes 60 min and 1 h for different values. Give the domain one unit, and singleColumn';
  return unique && (options.each === true || descriptor.settings.parts !== undefined)
    ? 'a composite or a list is stored as JSON, which a unique index does not compare by value'
    : undefined;
}

/**
 * Returns the default for a column that sets none of its own: a wire form, a function that returns one, or `undefined`.
 */
export function implicitDefaultOf(domain: Domain, { each, generated }: StoringOptions): unknown {
  const { generation } = ormFormOf(domain.descriptor);
  if (generated === true)
    return generation === 'uuid' ? () => (domain as Domain & { generate(): unknown }).generate() : undefined;
  return each === true ? undefined : standaloneDefaultOf(domain.descriptor);
}

/**
 * Returns the default to write in the DDL, or `undefined` if the ORM's schema tools could not write it and read it
 * back. Those tools don't escape quotes. They also report a change whenever the database reformats a default, as it
 * does for decimals and times.
 */
export function ddlDefaultOf(storage: Storage, defaultInput: unknown): ColumnValue | undefined {
  const { domain, options, masked, dialect, columns } = storage;
  const { allowsDdlDefault } = ormFormOf(domain.descriptor);
  if (!allowsDdlDefault || options.each === true || masked || columns.length > 1) return undefined;
  if (defaultInput === undefined || defaultInput === null || typeof defaultInput === 'function')
    return undefined;
  if (dialect === 'mysql' && columns[0].type.endsWith('text')) return undefined;
  const [stored] = storage.toColumns(defaultInput);
  return /^[\w ]*$/.test(String(stored)) ? stored : undefined;
}
