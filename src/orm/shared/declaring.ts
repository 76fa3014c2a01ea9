// What a declaration of a column may say, in any ORM.
import { type Descriptor, isMasked } from '../../domain/descriptor.js';
import type { Domain } from '../../domain/types.js';
import { UNIT_KEYS, wholeDefault } from '../../model/field.js';
import type { CompanionRole, Storage, Stored } from '../../storage/index.js';

/** How a domain is stored. */
export interface StoringOptions {
  /** The name of the value's column. */
  readonly name?: string;
  /** The property is a list. */
  readonly each?: boolean;
  readonly minItems?: number;
  readonly maxItems?: number;
  /** A new row gets the next integer, or a new UUID. */
  readonly generated?: boolean;
  /** These four describe a column that exists already. A value that it can't hold is refused. */
  readonly type?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  /** `minor`: Money as a whole number of minor units. `text`: on SQLite, decimals of any length, as text. */
  readonly store?: 'minor' | 'text';
  /** Leaves out the column of a currency or unit, of which the domain must have only one. */
  readonly singleColumn?: boolean;
  /** Amounts that name the same column share it, and must agree on it. */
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
  'store',
  'singleColumn',
  'currencyColumn',
  'unitColumn',
  'perColumn',
];

/** Those of the options that have these keys. */
export function picked(options: object, keys: readonly string[]): object {
  return Object.fromEntries(Object.entries(options).filter(([key]) => keys.includes(key)));
}

/** The name that the options give to the column of a currency or unit. */
export function chosenName(options: StoringOptions, role: CompanionRole): string | undefined {
  return role === 'folded' ? undefined : options[`${role}Column`];
}

/** Whether a column of the domain can also be that of an amount's currency or unit. */
export function isSymbol({ domain, options }: Storage): boolean {
  return options.each !== true && ['currency', 'unit'].includes(domain.descriptor.form);
}

/** Why a domain can't be a primary or a foreign key, if it can't. */
export function keyProblem(descriptor: Descriptor, each: boolean | undefined): string | undefined {
  if (isMasked(descriptor))
    return 'a masked domain is no key, since keys are shown in links, logs and errors. Make it unique';
  if (descriptor.settings.ignoreCase === true)
    return "a key is compared exactly. Use case: 'lower' in place of ignoreCase";
  const isCompound = each === true || descriptor.form in UNIT_KEYS || descriptor.settings.parts !== undefined;
  return isCompound ? 'a key must be a single value, not an amount, a composite or a list' : undefined;
}

/** What is wrong with the options that every ORM's columns have, if anything. `known` has all of this ORM's. */
export function optionProblem(
  { form, settings }: Descriptor,
  options: Partial<Record<keyof StoringOptions, unknown>>,
  known: readonly string[],
  companions: readonly CompanionRole[],
  unique: boolean,
): string | undefined {
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) return `it has no option ${unknown}, only ${[...new Set(known)].join(', ')}`;
  const stray = (['currency', 'unit', 'per'] as const).find(
    (role) => options[`${role}Column`] !== undefined && !companions.includes(role),
  );
  if (stray !== undefined) return `it has no column for a ${stray}, so ${stray}Column does nothing`;
  if (options.generated === true && (options.each === true || !['uuid', 'integer'].includes(form)))
    return 'generated is for a Uuid or an Integer';
  if (unique && companions.some((role) => role === 'unit' || role === 'per'))
    return 'a unique index takes 60 min and 1 h for different values. Give the domain one unit, and singleColumn';
  return unique && (options.each === true || settings.parts !== undefined)
    ? 'a composite or a list is stored as JSON, which a unique index does not compare by value'
    : undefined;
}

/** What fills an absent value unless the column says otherwise: a wire form, a function that gives one, or nothing. */
export function usualDefault(domain: Domain, { each, generated }: StoringOptions): unknown {
  const { form } = domain.descriptor;
  if (generated === true)
    return form === 'uuid' ? () => (domain as Domain & { generate(): unknown }).generate() : undefined;
  return each === true ? undefined : wholeDefault(domain.descriptor);
}

/**
 * A default for the DDL, where schema tools can write it and read it back: they don't escape quotes, and they see
 * a change in every default that the database respells, as it does decimals and times.
 */
export function plainDefault(storage: Storage, fallback: unknown): Stored | undefined {
  const { domain, options, masked, dialect, columns } = storage;
  const isPlain = ['text', 'enum', 'boolean', 'integer', 'currency', 'unit'].includes(domain.descriptor.form);
  if (!isPlain || options.each === true || masked || columns.length > 1) return undefined;
  if (fallback === undefined || fallback === null || typeof fallback === 'function') return undefined;
  if (dialect === 'mysql' && columns[0].type.endsWith('text')) return undefined;
  const [stored] = storage.toColumns(fallback);
  return /^[\w ]*$/.test(String(stored)) ? stored : undefined;
}
