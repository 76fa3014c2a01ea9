// What is known of the domain columns of a data source, once it has its entities.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import type { Field } from '../../model/plan.js';
import { type Column, type Held, literal, render, type Sql, type Storage } from '../../storage/index.js';
import { type Declared, MARKER } from './declared.js';
import type { ColumnMetadata } from './internals.js';

/** One `@DomainColumn` in one entity. */
export interface Binding {
  readonly declared: Declared;
  readonly field: Field;
  readonly storage: Storage;
  /** In the order of the storage's columns. A companion may be another property's too. */
  readonly columns: [ColumnMetadata, ...ColumnMetadata[]];
  /** The values that rows get in place of absent ones, while their INSERT is being written. */
  filled?: Map<ObjectLiteral, Held | null> | undefined;
}

/** A column of currencies, units or folded text, with the properties that decide what it holds. */
export interface Companion {
  readonly column: ColumnMetadata;
  /** Each with the index of this column among its own. A `Currency` or `Unit` property has it at 0. */
  readonly holders: { readonly binding: Binding; readonly index: number }[];
}

/** By the column of the value. */
export const bindings: WeakMap<ColumnMetadata, Binding> = new WeakMap();

export const companions: WeakMap<ColumnMetadata, Companion> = new WeakMap();

/** The type that each adapted column has in SQL. */
export const sqlTypes: WeakMap<object, string> = new WeakMap();

/** Gives a column the type that storage chose for it. */
export function shape(column: ColumnMetadata, { type, length, precision, scale, collation }: Column): void {
  sqlTypes.set(column, type);
  Object.assign(column, { type: MARKER, length: length?.toString() ?? '', precision, scale });
  if (collation !== undefined && column.charset === undefined) column.collation ??= collation;
}

/** The binding of a column, or of the key to which it refers. */
export function bindingOf(column: ColumnMetadata | undefined): Binding | undefined {
  return column && (bindings.get(column) ?? bindingOf(column.referencedColumn));
}

/** The columns of an entity, without those that only its children in the same table have. */
export function columnsOf(metadata: EntityMetadata): ColumnMetadata[] {
  return metadata.columns.filter(
    (column) => !metadata.childEntityMetadatas.some(({ target }) => target === column.target),
  );
}

export function bindingsOf(metadata: EntityMetadata): Binding[] {
  return columnsOf(metadata).flatMap((column) => bindings.get(column) ?? []);
}

export function companionsIn(metadata: EntityMetadata): Companion[] {
  return metadata.columns.flatMap((column) => companions.get(column) ?? []);
}

/** SQL about a binding's columns, with any parameters written in. `alias` is that of their table, if it has one. */
export function inlined(
  builder: { escape(name: string): string },
  { columns, storage }: Binding,
  parts: Sql,
  alias?: string,
): string {
  const table = alias === undefined ? '' : `${builder.escape(alias)}.`;
  const name = (index: number): string => table + builder.escape(columns[index]?.databaseName ?? '');
  return render(parts, name, (value) => literal(storage.dialect, value));
}
