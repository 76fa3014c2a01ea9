// A SELECT casts some columns to text under their own names, so that no driver rounds them. These functions undo the
// cast wherever the database would use that text: in a subquery, in DISTINCT ON, and in an order by name.
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { VALUE } from '../../../storage/index.js';
import { renderColumnSql } from '../domain-type.js';
import type { Helper, KnexQuery, KnexStatement } from '../internals.js';
import { missingMember } from '../version.js';
import { requireEqualColumns } from './equality.js';
import { type ColumnReference, resolveColumn } from './references.js';

/** The column that each cast selects. The keys are Knex's raw expressions. */
export const castColumns: WeakMap<object, ColumnReference> = new WeakMap();

/** The helper that built each query. It knows the query's aliases. */
const helpers = new WeakMap<KnexQuery, Helper>();

export const isKnexQuery = (input: unknown): input is KnexQuery => isRecord(input) && '_statements' in input;

const castOf = (field: unknown): ColumnReference | undefined => castColumns.get(field as object);

const isSelection = ({ grouping, distinctOn }: KnexStatement): boolean =>
  grouping === 'columns' && distinctOn !== true;

const fieldsOf = (query: KnexQuery): unknown[] =>
  query._statements.filter(isSelection).flatMap(({ value }) => value ?? []);

/** Replaces each cast with its columns, unless `*` or another field selects them already. */
function removeCasts(fields: readonly unknown[]): unknown[] {
  const expand = (field: unknown): unknown[] => {
    const cast = castOf(field);
    if (cast === undefined) return [field];
    if (fields.includes('*') || fields.includes(`${cast.alias}.*`)) return [];
    return cast.binding.columnNames.map((name) => `${cast.alias}.${name}`);
  };
  return [...new Set(fields.flatMap(expand))];
}

/** Returns a copy of a query that selects other fields. */
export function replaceFields(query: KnexQuery, fields: readonly unknown[]): KnexQuery {
  const copy = query.clone();
  const distinct = copy._statements.some((statement) => statement.distinct === true);
  copy._statements = [
    ...copy._statements.filter((statement) => !isSelection(statement)),
    { grouping: 'columns', value: fields, distinct },
  ];
  return copy;
}

/** Returns the query for use as a table. It selects the columns as they are stored, and the outer query casts them. */
export function selectStoredColumns(query: KnexQuery): KnexQuery {
  const fields = fieldsOf(query);
  return fields.some(castOf) ? replaceFields(query, removeCasts(fields)) : query;
}

/** Returns the domain property that a query selects, if it selects one and nothing else. */
export function findSelectedColumn(query: KnexQuery): ColumnReference | undefined {
  const [field, other] = fieldsOf(query);
  const helper = helpers.get(query);
  if (other !== undefined) return undefined;
  return castOf(field) ?? (helper && resolveColumn(helper, field, 'SELECT'));
}

/** Splits SQL at the commas that are outside quotes and parentheses. */
function splitTerms(text: string): string[] {
  const terms: string[] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/'[^']*'|"[^"]*"|`[^`]*`|[(),]/g)) {
    depth += Number(token === '(') - Number(token === ')');
    if (token !== ',' || depth > 0) continue;
    terms.push(text.slice(start, index));
    start = index + 1;
  }
  return [...terms, text.slice(start)];
}

/** A term of ORDER BY that is only a name or a position. SQL looks for it among the selected fields first. */
const NAMED_TERM = /^[\s(]*["`]?([\p{L}\p{N}_]+)["`]?[\s)]*?(\s+(?:asc|desc|nulls)\b.*|\s*)$/isu;

function findOrderedCast(
  helper: Helper,
  fields: readonly unknown[],
  name: string,
): ColumnReference | undefined {
  const hasStar = fields.some((field) => typeof field === 'string' && field.endsWith('*'));
  if (/^\d+$/.test(name)) return hasStar ? undefined : castOf(fields[Number(name) - 1]);
  const own = fields
    .map(castOf)
    .find((cast) => cast?.binding.columnNames[0].toLowerCase() === name.toLowerCase());
  // A joined column is selected as `alias__column`.
  const joined = name.includes('__') ? resolveColumn(helper, name.replace('__', '.'), 'SELECT') : undefined;
  return own ?? (joined?.binding.storage.selection === VALUE ? undefined : joined);
}

function orderByColumns(helper: Helper, query: KnexQuery, order: string): string {
  const fields = fieldsOf(query);
  const isDistinct = query._statements.some(({ distinct }) => distinct === true);
  const replaceTerm = (term: string): string => {
    const [, name, direction = ''] = NAMED_TERM.exec(term) ?? [];
    const cast = name === undefined ? undefined : findOrderedCast(helper, fields, name);
    if (cast === undefined) return term;
    const { storage, columnNames } = cast.binding;
    // With DISTINCT, PostgreSQL sorts only by what is selected. The text of a date or a time has the right order.
    if (isDistinct && storage.dialect === 'postgres' && !fields.includes(`${cast.alias}.*`)) {
      if (['date', 'time'].includes(storage.columns[0].type)) return term;
      throw operationNotAllowed(
        storage.label,
        'ordering under DISTINCT',
        'Use groupBy in place of distinct.',
      );
    }
    return ` ${helper.platform.quoteIdentifier(`${cast.alias}.${columnNames[0]}`)}${direction}`;
  };
  return splitTerms(order).map(replaceTerm).join(',');
}

/** PostgreSQL needs DISTINCT ON to match the start of ORDER BY, so it gets the sort keys unless the order is by others. */
function toDistinctKeys(helper: Helper, field: unknown, order: string): unknown[] {
  const reference = castOf(field) ?? resolveColumn(helper, field, 'SELECT');
  if (reference === undefined) return [field];
  const { binding, table } = reference;
  const keys = binding.storage.storedForm.sortKeys?.map((key) =>
    renderColumnSql(helper.platform, binding, table, key),
  );
  if (keys?.every((key) => order === '' || order.includes(key)))
    return keys.map((key) => helper.knex.raw(key));
  requireEqualColumns(binding.storage, 'distinctOn in this order');
  return removeCasts([field]);
}

/** Corrects the ORDER BY and the DISTINCT ON of a query that MikroORM has just built. */
export function finishSelection(helper: Helper, query: KnexQuery): void {
  if (helpers.has(query)) return;
  if (!Array.isArray(query._statements)) throw missingMember('KnexQuery._statements');
  // MikroORM gives Knex the whole ORDER BY as one raw expression.
  const ordering = query._statements.find(({ grouping }) => grouping === 'order');
  const given = (ordering?.value as { sql?: string } | undefined)?.sql ?? '';
  const order = given && orderByColumns(helper, query, given);
  query._statements = query._statements.map((statement) => {
    if (statement === ordering && order !== given) return { ...statement, value: helper.knex.raw(order) };
    if (statement.distinctOn !== true) return statement;
    return {
      ...statement,
      value: [statement.value].flat().flatMap((field) => toDistinctKeys(helper, field, order)),
    };
  });
  helpers.set(query, helper);
}
