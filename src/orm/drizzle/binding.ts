// The records that link Drizzle's columns to domains, and the conversion of the storage layer's SQL to Drizzle's.
import {
  Column,
  type DriverValueEncoder,
  getTableName,
  is,
  Param,
  SQL,
  type SQLChunk,
  StringChunk,
} from 'drizzle-orm';
import type { Sql, Storage, ColumnValue } from '../../storage/index.js';

export interface Binding {
  readonly storage: Storage;
  /** The columns, in the same order as `storage.columns`. Other properties may share a companion column. */
  readonly columns: [Column, ...Column[]];
  /** The key of each of those columns in the table object. */
  readonly keys: [string, ...string[]];
  /**
   * The same object as `storage.options`. The first query that selects the column sets `column`, because the name
   * depends on the database's `casing` setting.
   */
  readonly storageOptions: { column?: string | undefined };
}

/** An extra column that stores a currency, a unit or case-folded text, and the properties that use it. */
export interface Companion {
  readonly key: string;
  /** `index` is this column's position in `binding.columns`. It is 0 for a `Currency` or `Unit` property. */
  readonly properties: { readonly binding: Binding; readonly index: number }[];
}

// The records are stored as properties of the column, not in a WeakMap. An aliased column is a proxy: it forwards
// property access, but it would be a different WeakMap key.
const BINDING = Symbol('binding');
const COMPANION = Symbol('companion');

interface MarkedColumn {
  [BINDING]?: Binding;
  [COMPANION]?: Companion;
}

export const bindingOf = (field: unknown): Binding | undefined =>
  is(field, Column) ? (field as MarkedColumn)[BINDING] : undefined;

export const companionOf = (field: unknown): Companion | undefined =>
  is(field, Column) ? (field as MarkedColumn)[COMPANION] : undefined;

export function markColumn(column: Column, role: Binding | Companion): void {
  Object.defineProperty(column, 'storage' in role ? BINDING : COMPANION, { value: role });
}

/** Whether a column is only a companion, and so does not appear in result rows. */
export function isHiddenColumn(field: unknown): boolean {
  return companionOf(field) !== undefined && bindingOf(field) === undefined;
}

/** Returns a value's currency or unit columns, from the same table, alias or subquery as the value's column. */
export function unitColumnsOf(field: unknown): Column[] {
  const { storage, columns = [] } = bindingOf(field) ?? {};
  const units = columns.filter((_, index) => index > 0 && storage?.columns[index]?.role !== 'folded');
  return units.map((unit) => inSameTable(field as Column, unit));
}

/** Returns a value's column at `index`, from the same table, alias or subquery as its first column. */
export function companionColumnOf(column: Column, index: number): Column | undefined {
  const companion = bindingOf(column)?.columns[index];
  return companion && inSameTable(column, companion);
}

/** Identifies a column within one statement. */
export const columnIdOf = (field: unknown): string | undefined =>
  is(field, Column) ? `${getTableName(field.table)}.${field.name}` : undefined;

function inSameTable(column: Column, other: Column): Column {
  return other.table === column.table
    ? other
    : (Object.create(other, { table: { value: column.table, configurable: true } }) as Column);
}

/** The encoder that marks a parameter to be redacted from logs and errors. */
export const SECRET_ENCODER: DriverValueEncoder<unknown, unknown> = { mapToDriverValue: (value) => value };

export function toParameter(value: ColumnValue | null | undefined, masked: boolean): Param {
  return masked ? new Param(value, SECRET_ENCODER) : new Param(value);
}

export function toDrizzleSql(parts: Sql, columnAt: (index: number) => SQLChunk, masked = false): SQL {
  const chunks = parts
    .filter((part) => part !== '')
    .map((part) => {
      if (typeof part === 'string') return new StringChunk(part);
      return 'column' in part ? columnAt(part.column) : toParameter(part.parameter, masked);
    });
  return new SQL(chunks);
}

/** Converts SQL for a domain column and its companions to Drizzle's SQL. */
export function toColumnSql(column: Column, { columns, storage }: Binding, parts: Sql): SQL {
  const columnAt = (index: number): Column =>
    index === 0 ? column : inSameTable(column, columns[index] ?? column);
  return toDrizzleSql(parts, columnAt, storage.masked);
}
