// Gives a table's domain columns their types and their behaviour, and adds the columns of currencies and units.
import { type Column, getTableName, is, SQL, type Table } from 'drizzle-orm';
import { invalidDeclaration, operationNotAllowed } from '../../../domain/errors/issues.js';
import { cardinalityProblem } from '../../../domain/lists.js';
import type { Domain } from '../../../domain/types.js';
import * as storing from '../../../storage/index.js';
import { type Binding, bindingOf, companionOf, mark } from '../binding.js';
import { type ColumnBuilder, COLUMNS, type Columns } from '../internals.js';
import { watchKeys } from './keys.js';
import * as declaring from '../../shared/declaring.js';

export interface Declaration {
  readonly dialect: storing.Dialect;
  readonly domain: Domain;
  readonly options: declaring.StoringOptions;
  readonly builder: ColumnBuilder;
  readonly column: Column;
  /** Makes a column of the dialect that does nothing of its own. */
  readonly plain: (name?: string) => ColumnBuilder;
}

const WRAP = 'Wrap the database: withDomains(drizzle(...)).';

const waiting = new WeakMap<Table, Declaration[]>();

/** A column does not know its key or its neighbours, so it waits until Drizzle hands the table all of them. */
export function enrol(table: Table, declaration: Declaration): void {
  const declarations = waiting.get(table) ?? [];
  waiting.set(table, [...declarations, declaration]);
  Object.defineProperty(table, COLUMNS, {
    configurable: true,
    set(columns: Columns) {
      Object.defineProperty(table, COLUMNS, { value: columns, writable: true });
      const bindings = (waiting.get(table) ?? []).map((each) => [each, bind(table, columns, each)] as const);
      for (const [each, binding] of bindings) addCompanions(table, columns, each, binding);
      watchKeys(table, declaration.dialect);
    },
  });
}

/** The type as drizzle-kit reads it back from the database. */
function kitType(dialect: storing.Dialect, held: storing.Column): string {
  const { type, precision, scale } = held;
  if (dialect === 'sqlite') return type;
  if (dialect === 'mysql') return storing.sqlType(type === 'integer' ? { type: 'int' } : held);
  if (scale !== undefined && precision !== undefined) return `numeric(${precision}, ${scale})`;
  if (!type.startsWith('timestamp')) return storing.sqlType(held);
  const zone = ['timestamptz', 'timestamp with time zone'].includes(type) ? ' with time zone' : '';
  return `timestamp${precision === undefined ? '' : ` (${precision})`}${zone}`;
}

function bind(table: Table, columns: Columns, declaration: Declaration): Binding {
  const { dialect, domain, options, builder, column } = declaration;
  const key = Object.keys(columns).find((each) => columns[each] === column) ?? column.name;
  const label = `${getTableName(table)}.${key}`;
  const isKey = column.primary || builder.foreignKeyConfigs.length > 0;
  const naming: storing.StorageOptions = {
    ...options,
    label,
    indexed: isKey || column.isUnique,
    folded: column.isUnique,
  };
  const roles = storing.companionsOf(domain, naming);
  const problem =
    declaring.optionProblem(domain.descriptor, options, declaring.STORING_OPTIONS, roles, column.isUnique) ??
    cardinalityProblem(options.each, options) ??
    (isKey ? declaring.keyProblem(domain.descriptor, options.each) : undefined) ??
    (column.isUnique && roles.some((role) => role !== 'folded')
      ? 'an amount is unique only with its currency or unit. Declare that column too, and use unique().on(...)'
      : undefined);
  if (problem !== undefined) throw invalidDeclaration(label, problem);

  const storage = storing.storageOf(domain, dialect, naming);
  const binding: Binding = { storage, columns: [column], keys: [key], naming };
  mark(column, binding);
  Object.assign(column, {
    notNull: column.notNull || !domain.descriptor.nullable,
    getSQLType: () => kitType(dialect, storage.columns[0]),
    // Only SQL that `withDomains` never sees comes here, such as that of a view or a check.
    mapToDriverValue(value: unknown) {
      if (roles.length > 0) throw operationNotAllowed(label, 'use as one parameter', WRAP);
      return storage.toColumns(value)[0];
    },
    mapFromDriverValue(selected: unknown) {
      if (naming.column === undefined) throw operationNotAllowed(label, 'loading as it is', WRAP);
      return storage.fromSelection(selected);
    },
  });
  giveDefault(declaration, storage);
  return binding;
}

function giveDefault({ dialect, domain, options, column }: Declaration, storage: storing.Storage): void {
  if (options.generated === true && domain.descriptor.form === 'integer') {
    if (dialect === 'sqlite' && !column.primary)
      throw invalidDeclaration(storage.label, 'SQLite generates only a primary key');
    const made = {
      postgres: { generatedIdentity: { type: 'byDefault' } },
      mysql: { autoIncrement: true },
      sqlite: {},
    };
    Object.assign(column, { hasDefault: true, ...made[dialect] });
  }
  if (is(column.default, SQL) || column.defaultFn !== undefined || column.generated !== undefined) return;
  const usual = column.onUpdateFn === undefined ? declaring.usualDefault(domain, options) : undefined;
  const fallback = column.default === undefined ? usual : column.default;
  if (fallback === undefined || fallback === null) return;
  const value = typeof fallback === 'function' ? undefined : storage.check(fallback);
  Object.assign(column, {
    hasDefault: true,
    default: declaring.plainDefault(storage, fallback),
    defaultFn: () => value ?? storage.check((fallback as () => unknown)()),
  });
}

function addCompanions(table: Table, columns: Columns, declaration: Declaration, binding: Binding): void {
  const { dialect, options, plain, column: main } = declaration;
  binding.storage.columns.forEach((held, index) => {
    if (held.role === 'value') return;
    const name = declaring.chosenName(options, held.role);
    const usual = storing.companionName(binding.keys[0], held.role);
    const key = Object.keys(columns).find((each) => columns[each]?.name === name) ?? name ?? usual;
    let column = columns[key];
    if (column === undefined) {
      const builder = plain(name);
      builder.setName(key);
      // Equal values differ in case, so it is the folded text that is unique.
      builder.config.isUnique = held.role === 'folded';
      if (held.role === 'folded') Object.assign(main, { isUnique: false });
      column = columns[key] = Object.assign(builder.build(table), {
        getSQLType: () => kitType(dialect, held),
      });
      mark(column, { key, holders: [] });
    }
    const owner = bindingOf(column);
    if (owner && companionOf(column) === undefined && declaring.isSymbol(owner.storage))
      mark(column, { key, holders: [{ binding: owner, index: 0 }] });
    const companion = companionOf(column);
    if (companion === undefined) {
      const problem = `its ${held.role} is in the column of ${key}, which must be a domain column of Currency or Unit`;
      throw invalidDeclaration(binding.storage.label, problem);
    }
    if (main.notNull && owner === undefined) Object.assign(column, { notNull: true });
    companion.holders.push({ binding, index });
    binding.columns.push(column);
    binding.keys.push(key);
  });
}
