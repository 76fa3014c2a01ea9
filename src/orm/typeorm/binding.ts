// The records that link TypeORM's column metadata to domains. They are filled when a data source builds its entities.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import type { Field } from '../../model/plan.js';
import {
  type Column,
  type PropertyValue,
  formatLiteral,
  renderSql,
  type Sql,
  type Storage,
} from '../../storage/index.js';
import { type ColumnDeclaration, DOMAIN_COLUMN_TYPE } from './column-declaration.js';
import type { ColumnMetadata } from './internals.js';

/** One `@DomainColumn` in one entity. */
export interface Binding {
  readonly declaration: ColumnDeclaration;
  readonly field: Field;
  readonly storage: Storage;
  /** The columns, in the same order as `storage.columns`. Other properties may share a companion column. */
  readonly columns: [ColumnMetadata, ...ColumnMetadata[]];
  /** The defaults for rows that lack this property. It is set only while an INSERT is being built. */
  insertDefaults?: Map<ObjectLiteral, PropertyValue | null> | undefined;
}

/** An extra column that stores a currency, a unit or case-folded text, and the properties that use it. */
export interface Companion {
  readonly column: ColumnMetadata;
  /** `index` is this column's position in `binding.columns`. It is 0 for a `Currency` or `Unit` property. */
  readonly properties: { readonly binding: Binding; readonly index: number }[];
}

/** Maps the value column of each domain property to its binding. */
export const bindings: WeakMap<ColumnMetadata, Binding> = new WeakMap();

export const companions: WeakMap<ColumnMetadata, Companion> = new WeakMap();

/** The real SQL type of each column whose TypeORM type is `DOMAIN_COLUMN_TYPE`. */
export const sqlTypes: WeakMap<object, string> = new WeakMap();

/** Sets a column's SQL type, sizes and collation to those that the storage layer chose. */
export function setColumnType(
  column: ColumnMetadata,
  { type, length, precision, scale, collation, array, labels }: Column,
): void {
  sqlTypes.set(column, type);
  Object.assign(column, { type: DOMAIN_COLUMN_TYPE, length: length?.toString() ?? '', precision, scale });
  column.isArray = array === true;
  if (labels !== undefined) column.enum = [...labels];
  if (collation !== undefined && column.charset === undefined) column.collation ??= collation;
}

/** Returns the binding of a column. For a foreign key without one, it returns that of the referenced column. */
export function bindingOf(column: ColumnMetadata | undefined): Binding | undefined {
  return column && (bindings.get(column) ?? bindingOf(column.referencedColumn));
}

/** Returns an entity's columns, except those that belong only to its children in single-table inheritance. */
export function columnsOf(metadata: EntityMetadata): ColumnMetadata[] {
  return metadata.columns.filter(
    (column) => !metadata.childEntityMetadatas.some(({ target }) => target === column.target),
  );
}

export function bindingsOf(metadata: EntityMetadata): Binding[] {
  return columnsOf(metadata).flatMap((column) => bindings.get(column) ?? []);
}

export function companionColumnsOf(metadata: EntityMetadata): Companion[] {
  return metadata.columns.flatMap((column) => companions.get(column) ?? []);
}

/** Renders SQL for a binding's columns, with parameters written as literals. `alias` is the table's alias, if any. */
export function renderColumnSql(
  builder: { escape(name: string): string },
  { columns, storage }: Binding,
  parts: Sql,
  alias?: string,
): string {
  const table = alias === undefined ? '' : `${builder.escape(alias)}.`;
  const name = (index: number): string => table + builder.escape(columns[index]?.databaseName ?? '');
  return renderSql(parts, name, (value) => formatLiteral(storage.dialect, value));
}
