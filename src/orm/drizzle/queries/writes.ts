// Prepares rows for INSERT and UPDATE. All the columns of a value are written together, and a shared currency never
// changes while another amount in the row still uses it.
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
import { propertyError, type ColumnValue } from '../../../storage/index.js';
import {
  type Binding,
  bindingOf,
  type Companion,
  companionOf,
  toDrizzleSql,
  toParameter,
} from '../binding.js';
import { type DrizzleDialect, fieldsOf, isSelectBuilder } from '../internals.js';
import {
  planSharedUpdate,
  type PropertyWrite,
  resolveSharedValue,
  sharedColumnMismatch,
} from '../../shared/shared-column.js';
import { validateCopy } from './copies.js';
import { mismatchGuards, toColumnParameter } from './rewrite.js';

/** Maps each column key to a `Param` or an SQL expression. */
type Row = Record<string, unknown>;

const unwrapParam = (entry: unknown): unknown => (is(entry, Param) ? entry.value : entry);

/**
 * In an upsert, `excluded.total` or `values(total)` refers to the row that was to be inserted. If `entry` is such a
 * reference to `own`, this returns the same kind of reference to `other`.
 */
function mirrorUpsertReference(
  dialect: DrizzleDialect,
  entry: unknown,
  own: Column,
  other: Column,
): SQL | undefined {
  if (!is(entry, SQL)) return undefined;
  const text = dialect.sqlToQuery(entry).sql.replace(/["`\s]/g, '');
  const [, excluded, inserted] = /^(?:excluded\.(.+)|values\((?:.+\.)?(.+)\))$/i.exec(text) ?? [];
  if ((excluded ?? inserted) !== dialect.casing.getColumnCasing(own)) return undefined;
  const name = sql.identifier(dialect.casing.getColumnCasing(other));
  return excluded === undefined ? sql`values(${name})` : sql`excluded.${name}`;
}

interface CompanionWrite {
  readonly writes: readonly PropertyWrite<ColumnValue | SQLChunk>[];
  /** The currency, unit or text that the given values need in the column, or `null` if none is given. */
  readonly wanted: SQLChunk | null;
}

function resolveCompanion(
  dialect: DrizzleDialect,
  column: Column,
  { properties }: Companion,
  row: Row,
): CompanionWrite {
  let upsertReference: SQL | undefined;
  const wantedBy = (binding: Binding, index: number): PropertyWrite<ColumnValue | SQLChunk>['wanted'] => {
    const entry = row[binding.keys[0]];
    const value = unwrapParam(entry);
    if (value === undefined || value === null) return value;
    if (is(entry, Param) && !is(value, Placeholder)) return binding.storage.toColumns(value)[index];
    if (is(value, Placeholder) && properties.length === 1) return toColumnParameter(binding, value, index);
    const expression = mirrorUpsertReference(dialect, entry, binding.columns[0], column);
    if (expression) return (upsertReference ??= expression);
    const advice =
      "Its other columns would not follow. Give a value, or in an upsert the row's own: excluded.<column>.";
    throw operationNotAllowed(
      binding.storage.label,
      `being set by ${is(entry, Param) ? 'a placeholder' : 'SQL'}`,
      advice,
    );
  };
  const writes = properties.map(({ binding, index }) => ({
    label: binding.storage.label,
    isOwner: index === 0,
    wanted: wantedBy(binding, index),
  }));
  const wanted = resolveSharedValue(writes, dialect.casing.getColumnCasing(column));
  const masked = properties.some(({ binding }) => binding.storage.masked);
  return { writes, wanted: typeof wanted === 'object' ? wanted : toParameter(wanted, masked) };
}

/** Returns a copy of the row with each domain value validated. `makeDefault` supplies the values that are missing. */
function validateRow(columns: readonly Column[], given: Row, makeDefault: (column: Column) => unknown): Row {
  const row = { ...given };
  for (const column of columns) {
    const binding = bindingOf(column);
    if (binding === undefined) continue;
    const { storage, keys } = binding;
    const value = unwrapParam(row[keys[0]]) === undefined ? makeDefault(column) : unwrapParam(row[keys[0]]);
    if (value === null && column.notNull)
      throw propertyError(storage, required(storage.domain.descriptor.name));
    if (value === undefined) continue;
    const isNullOrPlaceholder = value === null || is(value, Placeholder);
    const isExpression = !isNullOrPlaceholder && typeof (value as Partial<SQL>).getSQL === 'function';
    if (isExpression) validateCopy(column, isSelectBuilder(value) ? fieldsOf(value.config)[0]?.field : value);
    row[keys[0]] = isExpression
      ? value
      : new Param(isNullOrPlaceholder ? value : storage.readInput(value), column);
  }
  return row;
}

function companionColumnsOf(columns: readonly Column[]): (readonly [Column, Companion])[] {
  return columns.flatMap((column) => {
    const companion = companionOf(column);
    return companion ? [[column, companion] as const] : [];
  });
}

export function prepareInsertRows(dialect: DrizzleDialect, table: Table, rows: readonly Row[]): Row[] {
  const columns = Object.values(getTableColumns(table)).filter((column) => column.generated === undefined);
  const companions = companionColumnsOf(columns);
  const makeDefault = (column: Column): unknown => {
    const defaultFn = column.defaultFn ?? (column.default === undefined ? column.onUpdateFn : undefined);
    const isRequired = column.notNull && !column.hasDefault && companionOf(column) === undefined;
    return defaultFn ? defaultFn() : isRequired ? null : undefined;
  };
  return rows.map((given) => {
    const row = validateRow(columns, given, makeDefault);
    for (const [column, companion] of companions) {
      const { wanted } = resolveCompanion(dialect, column, companion, row);
      if (wanted !== null) row[companion.key] = wanted;
    }
    return row;
  });
}

export function prepareUpdateSet(dialect: DrizzleDialect, table: Table, given: Row): Row {
  const columns = Object.values(getTableColumns(table));
  const row = validateRow(columns, given, (column) => column.onUpdateFn?.());
  const set = { ...row };
  for (const [column, companion] of companionColumnsOf(columns)) {
    const { writes, wanted } = resolveCompanion(dialect, column, companion, row);
    const bindings = companion.properties.map(({ binding }) => binding);
    const update = planSharedUpdate(bindings[0]?.storage.dialect ?? 'postgres', writes, wanted === null);
    const chunks = [column, wanted ?? sql`null`, ...bindings.map((binding) => binding.columns[0])];
    if (update === 'set') set[companion.key] = chunks[1];
    if (typeof update === 'string') continue;
    const guard = toDrizzleSql(update, (index) => chunks[index]);
    mismatchGuards.set(guard, () => sharedColumnMismatch(writes, dialect.casing.getColumnCasing(column)));
    set[companion.key] = guard;
  }
  return set;
}
