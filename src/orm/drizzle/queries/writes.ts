// INSERT and UPDATE: a value's columns are written together, and a shared currency never moves from under an amount.
import {
  type Column,
  getTableColumns,
  is,
  Param,
  Placeholder,
  SQL,
  sql,
  type SQLChunk,
  type Table,
} from 'drizzle-orm';
import { operationNotAllowed, required } from '../../../domain/errors/issues.js';
import { ofProperty, type Stored } from '../../../storage/index.js';
import { type Binding, bindingOf, bound, type Companion, companionOf, composed } from '../binding.js';
import type { DrizzleDialect } from '../internals.js';
import { agreed, type Claim, clashOf, sharedUpdate } from '../../shared/shared-column.js';
import { guards, parameterOf } from './rewrite.js';

/** By key: a `Param`, or an expression. */
type Row = Record<string, unknown>;

const valueIn = (entry: unknown): unknown => (is(entry, Param) ? entry.value : entry);

/** `excluded.total` or `values(total)`: in an upsert, the row that was to be inserted. */
function proposed(dialect: DrizzleDialect, entry: unknown, own: Column, other: Column): SQL | undefined {
  if (!is(entry, SQL)) return undefined;
  const text = dialect.sqlToQuery(entry).sql.replace(/["`\s]/g, '');
  const [, excluded, inserted] = /^(?:excluded\.(.+)|values\((?:.+\.)?(.+)\))$/i.exec(text) ?? [];
  if ((excluded ?? inserted) !== dialect.casing.getColumnCasing(own)) return undefined;
  const name = sql.identifier(dialect.casing.getColumnCasing(other));
  return excluded === undefined ? sql`values(${name})` : sql`excluded.${name}`;
}

interface Outcome {
  readonly claims: readonly Claim<Stored | SQLChunk>[];
  /** What the values that are given put in the column. */
  readonly wanted: SQLChunk | null;
}

function outcomeOf(dialect: DrizzleDialect, column: Column, { holders }: Companion, row: Row): Outcome {
  let fromProposed: SQL | undefined;
  const wish = (binding: Binding, index: number): Claim<Stored | SQLChunk>['wanted'] => {
    const entry = row[binding.keys[0]];
    const value = valueIn(entry);
    if (value === undefined || value === null) return value;
    if (is(entry, Param) && !is(value, Placeholder)) return binding.storage.toColumns(value)[index];
    if (is(value, Placeholder) && holders.length === 1) return parameterOf(binding, value, index);
    const expression = proposed(dialect, entry, binding.columns[0], column);
    if (expression) return (fromProposed ??= expression);
    const advice =
      "Its other columns would not follow. Give a value, or in an upsert the row's own: excluded.<column>.";
    throw operationNotAllowed(
      binding.storage.label,
      `being set by ${is(entry, Param) ? 'a placeholder' : 'SQL'}`,
      advice,
    );
  };
  const claims = holders.map(({ binding, index }) => ({
    label: binding.storage.label,
    isOwner: index === 0,
    wanted: wish(binding, index),
  }));
  const wanted = agreed(claims, dialect.casing.getColumnCasing(column));
  const masked = holders.some(({ binding }) => binding.storage.masked);
  return { claims, wanted: typeof wanted === 'object' ? wanted : bound(wanted, masked) };
}

/** The row with each domain column's value checked, and those that it lacks made by `make`. */
function checked(columns: readonly Column[], given: Row, make: (column: Column) => unknown): Row {
  const row = { ...given };
  for (const column of columns) {
    const binding = bindingOf(column);
    if (binding === undefined) continue;
    const { storage, keys } = binding;
    const value = valueIn(row[keys[0]]) === undefined ? make(column) : valueIn(row[keys[0]]);
    if (value === null && column.notNull) throw ofProperty(storage, required(storage.domain.descriptor.name));
    if (value === undefined) continue;
    const isOpen = value === null || is(value, Placeholder);
    const isExpression = !isOpen && typeof (value as Partial<SQL>).getSQL === 'function';
    row[keys[0]] = isExpression ? value : new Param(isOpen ? value : storage.check(value), column);
  }
  return row;
}

function companionsIn(columns: readonly Column[]): (readonly [Column, Companion])[] {
  return columns.flatMap((column) => {
    const companion = companionOf(column);
    return companion ? [[column, companion] as const] : [];
  });
}

export function insertedRows(dialect: DrizzleDialect, table: Table, rows: readonly Row[]): Row[] {
  const columns = Object.values(getTableColumns(table)).filter((column) => column.generated === undefined);
  const companions = companionsIn(columns);
  const make = (column: Column): unknown => {
    const maker = column.defaultFn ?? (column.default === undefined ? column.onUpdateFn : undefined);
    const isLacking = column.notNull && !column.hasDefault && companionOf(column) === undefined;
    return maker ? maker() : isLacking ? null : undefined;
  };
  return rows.map((given) => {
    const row = checked(columns, given, make);
    for (const [column, companion] of companions) {
      const { wanted } = outcomeOf(dialect, column, companion, row);
      if (wanted !== null) row[companion.key] = wanted;
    }
    return row;
  });
}

export function updatedSet(dialect: DrizzleDialect, table: Table, given: Row): Row {
  const columns = Object.values(getTableColumns(table));
  const row = checked(columns, given, (column) => column.onUpdateFn?.());
  const set = { ...row };
  for (const [column, companion] of companionsIn(columns)) {
    const { claims, wanted } = outcomeOf(dialect, column, companion, row);
    const holders = companion.holders.map(({ binding }) => binding);
    const update = sharedUpdate(holders[0]?.storage.dialect ?? 'postgres', claims, wanted === null);
    const chunks = [column, wanted ?? sql`null`, ...holders.map((binding) => binding.columns[0])];
    if (update === 'set') set[companion.key] = chunks[1];
    if (typeof update === 'string') continue;
    const guard = composed(update, (index) => chunks[index]);
    guards.set(guard, () => clashOf(claims, dialect.casing.getColumnCasing(column)));
    set[companion.key] = guard;
  }
  return set;
}
