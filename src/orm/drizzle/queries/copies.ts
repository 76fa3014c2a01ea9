// Checks the statements in which SQL moves stored values from one column to another: insert-select, a set operation,
// and an update from a column. SQL does not convert them, so 920 cents would become 920 euros.
import { type Column, getTableColumns, is, SQL, type Table } from 'drizzle-orm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import type { Storage } from '../../../storage/index.js';
import { bindingOf, columnIdOf, companionColumnOf } from '../binding.js';
import { columnFormOf } from '../forms.js';
import { type DrizzleDialect, fieldsOf, type QueryConfig, type SelectBuilder } from '../internals.js';
import { requireOneSpelling } from './grouping.js';
import { buildSubqueryFields } from './selections.js';
import { isStoredAlike, storageOfField } from './stored-alike.js';

function refuseCopy(target: Storage, source: Storage, operation: string, reason: string): never {
  const advice = `${reason} Load the values and handle them in code, or convert the stored form with sql\`...\`.`;
  throw operationNotAllowed(target.label, `${operation} ${source.label}`, advice);
}

function requireSameMeaning(target: Storage, source: Storage, operation: string): void {
  if (!isStoredAlike(target, source))
    refuseCopy(target, source, operation, 'The two columns store their values differently.');
  if (source.masked && !target.masked) refuseCopy(target, source, operation, 'That would remove the mask.');
  const isText = ({ dialect, options }: Storage): boolean => dialect === 'sqlite' && options.store === 'text';
  if (isText(source) && !isText(target)) refuseCopy(target, source, operation, 'Digits could be lost.');
}

/** Throws `operation_not_allowed` if writing `field` to `column` in SQL could change a value. */
export function validateCopy(column: unknown, field: unknown): void {
  const [target, source] = [bindingOf(column)?.storage, storageOfField(field)];
  if (target === undefined || source === undefined) return;
  requireSameMeaning(target, source, 'a copy from');
  if (columnFormOf(target).canRound(target, source))
    refuseCopy(target, source, 'a copy from', 'Its column could round the values.');
}

/** Checks that each currency or unit column of `targets` gets the one that belongs to its amount in `sources`. */
function requireOwnCompanions(
  targets: readonly unknown[],
  sources: readonly unknown[],
  operation: string,
): void {
  for (const [position, column] of targets.entries()) {
    const [target, source] = [bindingOf(column), bindingOf(sources[position])];
    if (target === undefined || source === undefined) continue;
    for (const [index, { role }] of target.storage.columns.entries()) {
      const id = columnIdOf(companionColumnOf(column as Column, index));
      const given = sources[targets.findIndex((each) => columnIdOf(each) === id)];
      if (index === 0 || given === undefined || is(given, SQL) || is(given, SQL.Aliased)) continue;
      if (columnIdOf(given) !== columnIdOf(companionColumnOf(sources[position] as Column, index))) {
        const reason = `Its ${role} column would get the ${role} of another value.`;
        refuseCopy(target.storage, source.storage, operation, reason);
      }
    }
  }
}

const selectedColumnsOf = (config: QueryConfig): unknown[] =>
  buildSubqueryFields(fieldsOf(config)).map(({ field }) => field);

/** Validates the select of an insert-select, and returns what to insert. */
export function prepareInsertSelect(dialect: DrizzleDialect, table: Table, select: SelectBuilder): unknown {
  const targets = Object.values(getTableColumns(table));
  const sources = selectedColumnsOf(select.config);
  targets.forEach((column, position) => validateCopy(column, sources[position]));
  requireOwnCompanions(targets, sources, 'a copy from');
  // The builder that Drizzle passes to a callback has a dialect of its own, which knows nothing of domains. This
  // dialect builds the select instead, unless it would add a currency column that the table has no place for.
  return sources.length === targets.length ? dialect.buildSelectQuery(select.config) : select;
}

/** Drizzle loads all the rows of a union, intersect or except with the columns of its first select. */
export function validateSetOperations(config: QueryConfig): void {
  for (const { type, isAll, rightSelect } of config.setOperators ?? []) {
    const [left, right] = [selectedColumnsOf(config), selectedColumnsOf(rightSelect.config)];
    const operation = `${type} with`;
    for (const [position, field] of left.entries()) {
      const [target, source] = [storageOfField(field), storageOfField(right[position])];
      if (target === undefined || source === undefined) continue;
      requireSameMeaning(target, source, operation);
      if (target.unitSlots.some(({ index }, slot) => index !== source.unitSlots[slot]?.index))
        refuseCopy(target, source, operation, 'Only one of them has a currency or unit column.');
      if (type === 'union' && isAll) continue;
      requireOneSpelling(field, type, target === source ? left : undefined);
      if (columnFormOf(target).needsTextKey(target) && !left.some(isPrimaryKey))
        refuseCopy(target, source, operation, 'SQL takes different values of it for the same.');
    }
    requireOwnCompanions(left, right, operation);
  }
}

const isPrimaryKey = (field: unknown): boolean => (field as Partial<Column>).primary === true;
