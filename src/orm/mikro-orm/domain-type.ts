// The MikroORM custom type of a domain property, and the records that link entity metadata to domains.
import {
  type EntityMetadata,
  type EntityProperty,
  type Platform,
  ReferenceKind,
  Type,
} from '@mikro-orm/core';
import { isValue } from '../../domain/brand.js';
import { tryRead } from '../../domain/errors/error.js';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import { formatLiteral, renderSql, type Sql, type Storage, VALUE } from '../../storage/index.js';
import { StoredParameter, WrappedValue } from './wrapped-value.js';
import type { DomainPropertyOptions } from './property-options.js';

export interface PropertyDeclaration {
  readonly domain: Domain;
  readonly options: DomainPropertyOptions;
}

/** One domain property in one entity. */
export interface Binding extends PropertyDeclaration {
  readonly storage: Storage;
  /** The column names, in the same order as `storage.columns`. Other properties may share a companion column. */
  readonly columnNames: [string, ...string[]];
  /** The MikroORM property name for each of those columns. */
  readonly propertyNames: [string, ...string[]];
  readonly isKey: boolean;
  /** Returns the default for a new row that lacks this property. */
  readonly createDefault: (() => unknown) | undefined;
}

/**
 * The type of a domain property until `withDomains` replaces it. The declaration is wrapped in a function, because
 * MikroORM deep-copies metadata but does not copy functions.
 */
export class PlaceholderType extends Type<unknown, unknown> {
  constructor(readonly getDeclaration: () => PropertyDeclaration) {
    super();
  }

  override getColumnType(prop: EntityProperty): string {
    throw invalidDeclaration(prop.name, 'a domain property needs MikroORM.init(withDomains({...}))');
  }
}

const isValueOrList = (input: unknown): boolean =>
  isValue(input) || (Array.isArray(input) && input.length > 0 && input.every(isValue));

export class DomainType extends Type<unknown, unknown> {
  constructor(readonly binding: () => Binding) {
    super();
  }

  override convertToDatabaseValue(input: unknown): unknown {
    if (
      input === null ||
      input === undefined ||
      input instanceof WrappedValue ||
      input instanceof StoredParameter
    )
      return input;
    const { storage, isKey } = this.binding();
    return new WrappedValue(storage, input, isKey);
  }

  override convertToJSValue(raw: unknown): unknown {
    if (raw === null || raw === undefined) return raw;
    const { storage } = this.binding();
    return raw instanceof WrappedValue || isValueOrList(raw)
      ? storage.readInput(WrappedValue.unwrap(raw))
      : storage.fromSelection(raw);
  }

  /** Each argument can be a `WrappedValue`, a value, or a raw result from the driver. */
  override compareValues(first: unknown, second: unknown): boolean {
    const wrap = (side: unknown): WrappedValue =>
      side instanceof WrappedValue
        ? side
        : new WrappedValue(this.binding().storage, this.convertToJSValue(side));
    const result = tryRead(() => wrap(first).isSame(wrap(second)));
    return result.success && result.value;
  }

  override get runtimeType(): string {
    return 'object';
  }

  override compareAsType(): string {
    return 'object';
  }
}

/** The type of a property that must be selected with an SQL expression, because a driver can't load it directly. */
export class SqlConvertedType extends DomainType {
  /** `column` is the quoted name of the value column. It may start with the table's name or alias. */
  override convertToJSValueSQL(column: string, platform: Platform): string {
    const binding = this.binding();
    const table = column.slice(0, column.length - platform.quoteIdentifier(binding.columnNames[0]).length);
    return renderColumnSql(platform, binding, table, binding.storage.selection);
  }
}

export function createType(binding: Binding): DomainType {
  // A key is never converted in SQL, because MikroORM would compare the converted key with other keys.
  const isPlain = binding.isKey || binding.storage.selection === VALUE;
  return new (isPlain ? DomainType : SqlConvertedType)(() => binding);
}

/**
 * Renders SQL for a binding's columns, with parameters written as literals. `table` is empty, or a quoted name followed
 * by a dot.
 */
export function renderColumnSql(
  platform: Platform,
  { storage, columnNames }: Binding,
  table: string,
  parts: Sql,
): string {
  const name = (index: number): string => table + platform.quoteIdentifier(columnNames[index] ?? '');
  return renderSql(parts, name, (value) => formatLiteral(storage.dialect, value));
}

/** Returns the binding of a domain property. For a relation with one column, it returns that of the referenced key. */
export function bindingOf(prop: EntityProperty | undefined): Binding | undefined {
  if (!(prop?.customType instanceof DomainType)) return undefined;
  const binding = prop.customType.binding();
  if (prop.kind === ReferenceKind.SCALAR) return binding;
  const [name, other] = (prop.fieldNames as string[] | undefined) ?? [];
  const hasColumn =
    prop.kind === ReferenceKind.MANY_TO_ONE || (prop.kind === ReferenceKind.ONE_TO_ONE && prop.owner);
  return hasColumn && name !== undefined && other === undefined && prop.formula === undefined
    ? { ...binding, columnNames: [name], propertyNames: [prop.name] }
    : undefined;
}

/** An extra column that stores a currency, a unit or case-folded text, and the properties that use it. */
export interface Companion {
  readonly prop: EntityProperty;
  /** `index` is this column's position in `binding.columnNames`. It is 0 for a `Currency` or `Unit` property. */
  readonly properties: { readonly binding: Binding; readonly index: number }[];
}

export interface EntityLayout {
  readonly bindings: readonly Binding[];
  readonly companions: readonly Companion[];
}

/** The bindings and companion columns of each entity that has a domain property. */
export const layouts: WeakMap<EntityMetadata, EntityLayout> = new WeakMap();
