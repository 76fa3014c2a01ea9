// What is known of a domain column, and how storage's SQL is said in Drizzle's.
import { Column, type DriverValueEncoder, is, Param, SQL, type SQLChunk, StringChunk } from 'drizzle-orm';
import type { Sql, Storage, Stored } from '../../storage/index.js';

export interface Binding {
  readonly storage: Storage;
  /** In the order of the storage's columns. A companion may be another property's too. */
  readonly columns: [Column, ...Column[]];
  /** Their keys in the table. */
  readonly keys: [string, ...string[]];
  /** The storage's own options. `column` is set by the first query that selects it, which knows the casing. */
  readonly naming: { column?: string | undefined };
}

/** A column of currencies, units or folded text, with the properties that decide what it holds. */
export interface Companion {
  readonly key: string;
  /** Each with the index of this column among its own. A `Currency` or `Unit` property has it at 0. */
  readonly holders: { readonly binding: Binding; readonly index: number }[];
}

// These are members of a column, since the proxy for an alias passes a member on and is no key of a WeakMap.
const BINDING = Symbol('binding');
const COMPANION = Symbol('companion');

interface Marked {
  [BINDING]?: Binding;
  [COMPANION]?: Companion;
}

export const bindingOf = (field: unknown): Binding | undefined =>
  is(field, Column) ? (field as Marked)[BINDING] : undefined;

export const companionOf = (field: unknown): Companion | undefined =>
  is(field, Column) ? (field as Marked)[COMPANION] : undefined;

export function mark(column: Column, role: Binding | Companion): void {
  Object.defineProperty(column, 'storage' in role ? BINDING : COMPANION, { value: role });
}

/** Whether a column has no property in rows. */
export function isHidden(field: unknown): boolean {
  return companionOf(field) !== undefined && bindingOf(field) === undefined;
}

/** The columns of a value's currency or units, in the table, alias or subquery that the value is in. */
export function unitColumns(field: unknown): Column[] {
  const { storage, columns = [] } = bindingOf(field) ?? {};
  const units = columns.filter((_, index) => index > 0 && storage?.columns[index]?.role !== 'folded');
  return units.map((unit) => beside(field as Column, unit));
}

function beside(column: Column, other: Column): Column {
  return other.table === column.table
    ? other
    : (Object.create(other, { table: { value: column.table, configurable: true } }) as Column);
}

/** The encoder of a parameter that must be kept out of logs and errors. */
export const SECRET: DriverValueEncoder<unknown, unknown> = { mapToDriverValue: (value) => value };

export function bound(value: Stored | null | undefined, masked: boolean): Param {
  return masked ? new Param(value, SECRET) : new Param(value);
}

export function composed(parts: Sql, columnAt: (index: number) => SQLChunk, masked = false): SQL {
  const chunks = parts
    .filter((part) => part !== '')
    .map((part) => {
      if (typeof part === 'string') return new StringChunk(part);
      return 'column' in part ? columnAt(part.column) : bound(part.parameter, masked);
    });
  return new SQL(chunks);
}

/** SQL about a domain column and its companions. */
export function about(column: Column, { columns, storage }: Binding, parts: Sql): SQL {
  const columnAt = (index: number): Column =>
    index === 0 ? column : beside(column, columns[index] ?? column);
  return composed(parts, columnAt, storage.masked);
}
