// Sets the SQL types and conversions of a table's domain columns, and adds the currency and unit columns.
import { type Column, getTableName, is, SQL, type Table } from 'drizzle-orm';
import { invalidDeclaration, operationNotAllowed } from '../../../domain/errors/issues.js';
import { cardinalityProblem } from '../../../domain/lists.js';
import type { Domain } from '../../../domain/types.js';
import * as storing from '../../../storage/index.js';
import { type Binding, bindingOf, companionOf, markColumn } from '../binding.js';
import { type ColumnBuilder, COLUMNS, type Columns } from '../internals.js';
import { patchKeyAccess } from './keys.js';
import { formatKitType } from './kit-type.js';
import {
  customColumnName,
  ddlDefaultOf,
  findKeyProblem,
  findOptionProblem,
  implicitDefaultOf,
  STORING_OPTIONS,
  type StoringOptions,
} from '../../shared/column-options.js';
import { ormFormOf } from '../../shared/forms.js';

export interface ColumnDeclaration {
  readonly dialect: storing.Dialect;
  readonly domain: Domain;
  readonly options: StoringOptions;
  readonly builder: ColumnBuilder;
  readonly column: Column;
  /** Creates a column builder for the dialect, with no type and no conversions. */
  readonly createPlainBuilder: (name?: string) => ColumnBuilder;
}

const WRAP_ADVICE = 'Wrap the database: withDomains(drizzle(...)).';

const pendingColumns = new WeakMap<Table, ColumnDeclaration[]>();

/**
 * Registers a domain column to be bound later. A column does not know its key or the other columns, so binding waits
 * until Drizzle assigns all the columns to the table.
 */
export function registerColumn(table: Table, declaration: ColumnDeclaration): void {
  const declarations = pendingColumns.get(table) ?? [];
  pendingColumns.set(table, [...declarations, declaration]);
  Object.defineProperty(table, COLUMNS, {
    configurable: true,
    set(columns: Columns) {
      Object.defineProperty(table, COLUMNS, { value: columns, writable: true });
      const bindings = (pendingColumns.get(table) ?? []).map(
        (each) => [each, bindColumn(table, columns, each)] as const,
      );
      for (const [each, binding] of bindings) addCompanions(table, columns, each, binding);
      patchKeyAccess(table, declaration.dialect);
    },
  });
}

function bindColumn(table: Table, columns: Columns, declaration: ColumnDeclaration): Binding {
  const { dialect, domain, options, builder, column } = declaration;
  const key = Object.keys(columns).find((each) => columns[each] === column) ?? column.name;
  const label = `${getTableName(table)}.${key}`;
  const isKey = column.primary || builder.foreignKeyConfigs.length > 0;
  const storageOptions: storing.StorageOptions = {
    ...options,
    label,
    indexed: isKey || column.isUnique,
    folded: column.isUnique,
  };
  const roles = storing.companionsOf(domain, storageOptions);
  const problem =
    findOptionProblem(domain.descriptor, options, STORING_OPTIONS, roles, column.isUnique) ??
    cardinalityProblem(options.each, options) ??
    (options.infinityAsNull === true && column.notNull
      ? 'infinityAsNull needs a column without notNull()'
      : undefined) ??
    (isKey ? findKeyProblem(domain.descriptor, options.each) : undefined) ??
    (column.isUnique && roles.some((role) => role !== 'folded')
      ? 'an amount is unique only with its currency or unit. Declare that column too, and use unique().on(...)'
      : undefined);
  if (problem !== undefined) throw invalidDeclaration(label, problem);

  const storage = storing.storageOf(domain, dialect, storageOptions);
  const binding: Binding = { storage, columns: [column], keys: [key], storageOptions };
  markColumn(column, binding);
  Object.assign(column, {
    notNull: column.notNull || !domain.descriptor.nullable,
    getSQLType: () => formatKitType(dialect, storage.columns[0]),
    // Drizzle calls this only for SQL that `withDomains` does not rewrite, such as a view or a CHECK constraint.
    mapToDriverValue(value: unknown) {
      if (roles.length > 0) throw operationNotAllowed(label, 'use as one parameter', WRAP_ADVICE);
      return storage.toColumns(value)[0];
    },
    mapFromDriverValue(selected: unknown) {
      if (storageOptions.column === undefined)
        throw operationNotAllowed(label, 'loading as it is', WRAP_ADVICE);
      return storage.fromSelection(selected);
    },
  });
  setDefault(declaration, storage);
  return binding;
}

function setDefault({ dialect, domain, options, column }: ColumnDeclaration, storage: storing.Storage): void {
  if (options.generated === true && ormFormOf(domain.descriptor).generation === 'increment') {
    if (dialect === 'sqlite' && !column.primary)
      throw invalidDeclaration(storage.label, 'SQLite generates only a primary key');
    const identityOptions = {
      postgres: { generatedIdentity: { type: 'byDefault' } },
      mysql: { autoIncrement: true },
      sqlite: {},
    };
    Object.assign(column, { hasDefault: true, ...identityOptions[dialect] });
  }
  if (is(column.default, SQL) || column.defaultFn !== undefined || column.generated !== undefined) return;
  const implicit = column.onUpdateFn === undefined ? implicitDefaultOf(domain, options) : undefined;
  const defaultInput = column.default === undefined ? implicit : column.default;
  if (defaultInput === undefined || defaultInput === null) return;
  const value = typeof defaultInput === 'function' ? undefined : storage.readInput(defaultInput);
  Object.assign(column, {
    hasDefault: true,
    default: ddlDefaultOf(storage, defaultInput),
    defaultFn: () => value ?? storage.readInput((defaultInput as () => unknown)()),
  });
}

function addCompanions(
  table: Table,
  columns: Columns,
  declaration: ColumnDeclaration,
  binding: Binding,
): void {
  const { dialect, options, createPlainBuilder, column: valueColumn } = declaration;
  binding.storage.columns.forEach((spec, index) => {
    if (spec.role === 'value') return;
    const name = customColumnName(options, spec.role);
    const defaultKey = storing.companionName(binding.keys[0], spec.role);
    const key = Object.keys(columns).find((each) => columns[each]?.name === name) ?? name ?? defaultKey;
    let column = columns[key];
    if (column === undefined) {
      const builder = createPlainBuilder(name);
      builder.setName(key);
      // Equal values can differ in case, so the unique constraint goes on the case-folded column.
      builder.config.isUnique = spec.role === 'folded';
      if (spec.role === 'folded') Object.assign(valueColumn, { isUnique: false });
      column = columns[key] = Object.assign(builder.build(table), {
        getSQLType: () => formatKitType(dialect, spec),
      });
      markColumn(column, { key, properties: [] });
    }
    const owner = bindingOf(column);
    if (owner && companionOf(column) === undefined && storing.isCurrencyOrUnit(owner.storage))
      markColumn(column, { key, properties: [{ binding: owner, index: 0 }] });
    const companion = companionOf(column);
    if (companion === undefined) {
      const problem = `its ${spec.role} is in the column of ${key}, which must be a domain column of Currency or Unit`;
      throw invalidDeclaration(binding.storage.label, problem);
    }
    if (valueColumn.notNull && owner === undefined) Object.assign(column, { notNull: true });
    companion.properties.push({ binding, index });
    binding.columns.push(column);
    binding.keys.push(key);
  });
}
