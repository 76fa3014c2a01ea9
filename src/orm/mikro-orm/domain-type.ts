// The MikroORM type of a domain property.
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
import { literal, render, type Sql, type Storage, VALUE } from '../../storage/index.js';
import { Cell, Sealed } from './wrapped-value.js';
import type { DomainPropertyOptions } from './property-options.js';

export interface Declared {
  readonly domain: Domain;
  readonly options: DomainPropertyOptions;
}

/** One domain property in one entity. */
export interface Binding extends Declared {
  readonly storage: Storage;
  /** The names of its columns, in the storage's order. A companion may be another property's too. */
  readonly names: [string, ...string[]];
  /** The properties of those columns. */
  readonly keys: [string, ...string[]];
  readonly isKey: boolean;
  /** Gives the value of a new row that lacks one. */
  readonly fill: (() => unknown) | undefined;
}

/** What a declaration leaves for `withDomains`. It is kept in a function, which MikroORM's copies leave whole. */
export class Unbound extends Type<unknown, unknown> {
  constructor(readonly declared: () => Declared) {
    super();
  }

  override getColumnType(prop: EntityProperty): string {
    throw invalidDeclaration(prop.name, 'a domain property needs MikroORM.init(withDomains({...}))');
  }
}

const isHeld = (input: unknown): boolean =>
  isValue(input) || (Array.isArray(input) && input.length > 0 && input.every(isValue));

export class DomainType extends Type<unknown, unknown> {
  constructor(readonly binding: () => Binding) {
    super();
  }

  override convertToDatabaseValue(input: unknown): unknown {
    if (input === null || input === undefined || input instanceof Cell || input instanceof Sealed)
      return input;
    const { storage, isKey } = this.binding();
    return new Cell(storage, input, isKey);
  }

  override convertToJSValue(raw: unknown): unknown {
    if (raw === null || raw === undefined) return raw;
    const { storage } = this.binding();
    return raw instanceof Cell || isHeld(raw) ? storage.check(Cell.open(raw)) : storage.fromSelection(raw);
  }

  /** Either may be a cell, a value, or what a driver has just given. */
  override compareValues(first: unknown, second: unknown): boolean {
    const cellOf = (side: unknown): Cell =>
      side instanceof Cell ? side : new Cell(this.binding().storage, this.convertToJSValue(side));
    const result = tryRead(() => cellOf(first).isSame(cellOf(second)));
    return result.success && result.value;
  }

  override get runtimeType(): string {
    return 'object';
  }

  override compareAsType(): string {
    return 'object';
  }
}

/** The type of a property whose columns a driver can't give as they are. */
export class SelectingType extends DomainType {
  /** `column` is the quoted name of the value's column, after that of its table if it has one. */
  override convertToJSValueSQL(column: string, platform: Platform): string {
    const binding = this.binding();
    const table = column.slice(0, column.length - platform.quoteIdentifier(binding.names[0]).length);
    return inlined(platform, binding, table, binding.storage.selection);
  }
}

export function typeFor(binding: Binding): DomainType {
  // MikroORM would compare a converted key with other keys.
  const isPlain = binding.isKey || binding.storage.selection === VALUE;
  return new (isPlain ? DomainType : SelectingType)(() => binding);
}

/** SQL about a binding's columns, with any parameters written in. `table` is empty, or quoted and ends in a dot. */
export function inlined(platform: Platform, { storage, names }: Binding, table: string, parts: Sql): string {
  const name = (index: number): string => table + platform.quoteIdentifier(names[index] ?? '');
  return render(parts, name, (value) => literal(storage.dialect, value));
}

/** The binding of a domain property, or that of the key to which a relation's one column refers. */
export function bindingOf(prop: EntityProperty | undefined): Binding | undefined {
  if (!(prop?.customType instanceof DomainType)) return undefined;
  const binding = prop.customType.binding();
  if (prop.kind === ReferenceKind.SCALAR) return binding;
  const [name, other] = (prop.fieldNames as string[] | undefined) ?? [];
  const hasColumn =
    prop.kind === ReferenceKind.MANY_TO_ONE || (prop.kind === ReferenceKind.ONE_TO_ONE && prop.owner);
  return hasColumn && name !== undefined && other === undefined && prop.formula === undefined
    ? { ...binding, names: [name], keys: [prop.name] }
    : undefined;
}

/** A column of currencies, units or folded text, with the properties that decide what it holds. */
export interface Companion {
  readonly prop: EntityProperty;
  /** Each with the index of this column among its own. A `Currency` or `Unit` property has it at 0. */
  readonly holders: { readonly binding: Binding; readonly index: number }[];
}

export interface Layout {
  readonly bindings: readonly Binding[];
  readonly companions: readonly Companion[];
}

/** Of each entity that has a domain property. */
export const layouts: WeakMap<EntityMetadata, Layout> = new WeakMap();
