// Recognises Drizzle's operators on a domain column from the SQL that they produce, and rewrites them to work by value.
import { type Column, is, isSQLWrapper, Param, Placeholder, SQL, sql, StringChunk } from 'drizzle-orm';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { ormFormOf } from '../../shared/forms.js';
import * as storing from '../../../storage/index.js';
import { type Binding, bindingOf, toColumnSql } from '../binding.js';
import { columnFormOf, drizzleFormOf } from '../forms.js';
import { isSelectBuilder } from '../internals.js';
import { makeUnknownForNull } from '../../shared/negation.js';
import { compareWithColumns, compareWithPlaceholders, validateSubqueryOperand } from './unknown-operands.js';

/** Splits a short SQL template into its text and its arguments. For example, `eq(a, b)` has the text `? = ?`. */
export function parseTemplate({ queryChunks }: SQL): { text: string; holes: unknown[] } | undefined {
  if (queryChunks.length > 7 || !is(queryChunks[0], StringChunk)) return undefined;
  const holes = queryChunks.filter((chunk) => !is(chunk, StringChunk));
  const texts = queryChunks.map((chunk) => (is(chunk, StringChunk) ? chunk.value.join('') : '?'));
  return { text: texts.join(''), holes };
}

const LIST_TESTS = { '@>': 'contains', '<@': 'containedBy', '&&': 'overlaps' } as const;
const CONDITION = /^\? (not )?(=|<>|<=?|>=?|in|between|i?like|@>|<@|&&) \?(?: and \?)?$/;
const ORDER = /^\?( (?:asc|desc)(?: nulls (?:first|last))?)$/i;
const AGGREGATE = /^(sum|avg|min|max|count(?=\(distinct))\((?:distinct )?\?\)$/;

/** Removes the extra SQL object that `arrayContains` puts around its parameter. */
function unwrapParameter(operand: unknown): unknown {
  const template = is(operand, SQL) ? parseTemplate(operand) : undefined;
  return template?.text === '?' && is(template.holes[0], Param) ? template.holes[0] : operand;
}

function translateOperator({ storage }: Binding, operator: string, values: readonly unknown[]): storing.Sql {
  const [first, second] = values;
  if (operator === '=' || operator === 'in') return storing.oneOfCondition(storage, values);
  if (operator === '<>') return storing.negateCondition(storing.oneOfCondition(storage, values));
  if (operator === 'between') return storing.betweenCondition(storage, first, second);
  if (operator.endsWith('like')) return storing.likeCondition(storage, first, operator === 'ilike');
  if (operator in LIST_TESTS) return storing.listItemsCondition(storage, LIST_TESTS[operator as '&&'], first);
  return storing.comparisonCondition(storage, operator as storing.Inequality, first);
}

function rewriteCondition(query: SQL, isUnderNot: boolean): SQL | undefined {
  const { text = '', holes = [] } = parseTemplate(query) ?? {};

  const [column, ...rest] = holes as [Column, ...unknown[]];
  const binding = bindingOf(column);
  const [, not, operator] = (binding && CONDITION.exec(text)) ?? [];
  if (binding === undefined || operator === undefined) return undefined;

  const operands = (operator === 'in' ? rest.flat() : rest).map(unwrapParameter);
  const negates = not !== undefined;
  const isPattern = (operand: unknown): boolean => operator.endsWith('like') && typeof operand === 'string';
  const isKnownValue = (operand: unknown): boolean =>
    is(operand, Param)
      ? bindingOf(operand.encoder) !== undefined && !is(operand.value, Placeholder)
      : isValue(operand) || isPattern(operand);
  if (operands.every(isKnownValue)) {
    const values = operands.map((operand) => (is(operand, Param) ? operand.value : operand));
    const positive = translateOperator(binding, operator, values);
    const condition = negates ? storing.negateCondition(positive) : positive;
    return toColumnSql(
      column,
      binding,
      storing.sql`(${isUnderNot ? makeUnknownForNull(condition) : condition})`,
    );
  }
  const isSelect = (operand: unknown): boolean => isSQLWrapper(operand) && 'getSelectedFields' in operand;
  if (
    ormFormOf(binding.storage.domain.descriptor).isAmount &&
    binding.storage.columns.length > 1 &&
    operands.some(isSelect)
  )
    throw operationNotAllowed(
      binding.storage.label,
      'comparison with a subquery',
      'Use a join or exists, and compare the two columns.',
    );
  for (const select of operands.filter(isSelectBuilder)) validateSubqueryOperand(binding, operator, select);
  // Any other right-hand side is the user's raw SQL. It applies to the stored form, and is not rewritten.
  const isValueOrPlaceholder = (operand: unknown): boolean =>
    is(operand, Placeholder) || isKnownValue(operand);
  let comparison: SQL | undefined;
  if (operands.some((operand) => bindingOf(operand)))
    comparison = compareWithColumns(column, binding, operator, operands);
  else if (operands.every(isValueOrPlaceholder))
    comparison = compareWithPlaceholders(column, binding, operator, operands);
  else if (operands.some(isKnownValue) && operands.some(isSQLWrapper)) {
    const advice = 'Write one condition for the values, and another for the SQL.';
    throw operationNotAllowed(binding.storage.label, `${operator} with both values and SQL`, advice);
  }
  return comparison && (negates ? sql`(not (${comparison}))` : sql`(${comparison})`);
}

/** Whether a plain ORDER BY on the column sorts in the same order as the values. */
export function isSortedByColumn({ storage }: Binding): boolean {
  return storage.storedForm.sortKeys?.length === 1 && storage.storedForm.sortKeys[0] === storing.VALUE;
}

/** Returns the keys that sort a column by value, each followed by the direction. */
export function columnSortKeys(column: Column, binding: Binding, direction = ''): SQL[] {
  const { storage } = binding;
  // With DISTINCT, PostgreSQL must see that a key is the same in two places. It can't if they have parameters.
  const inline = (part: storing.SqlPart): storing.SqlPart =>
    storage.dialect === 'postgres' && typeof part === 'object' && 'parameter' in part
      ? storing.formatLiteral('postgres', part.parameter)
      : part;
  return storing
    .sortKeysOf(storage)
    .map((key) => toColumnSql(column, binding, [...key.map(inline), direction]));
}

/** Returns the domain column that an `orderBy` entry sorts by, or `undefined` if it sorts by something else. */
export function sortedColumnOf(entry: unknown): Column | undefined {
  const { text = '', holes = [] } = (is(entry, SQL) ? parseTemplate(entry) : undefined) ?? {};
  const subject = ORDER.test(text) ? holes[0] : entry;
  return bindingOf(subject) && (subject as Column);
}

/**
 * Rejects an aggregate that would return a wrong result. Drizzle's own `min`, `max`, `sum` and `avg` are recognised by
 * their decoder, which the user's raw SQL does not have.
 */
function validateAggregate(query: SQL, name: string, binding: Binding): void {
  const { label, domain, dialect, columns } = binding.storage;
  const { decoder } = query as unknown as { decoder: { mapFromDriverValue: unknown } };
  if (name === 'count') {
    const form = columnFormOf(binding.storage);
    const isExact = !form.hasSeveralSpellings(binding.storage) && !form.needsTextKey(binding.storage);
    if (columns.length === 1 && isExact) return;
    throw operationNotAllowed(
      label,
      "Drizzle's countDistinct",
      'Count the rows of a groupBy, or count the values in code.',
    );
  }
  if (name === 'min' || name === 'max') {
    if (bindingOf(decoder) === undefined || (isSortedByColumn(binding) && columns.length === 1)) return;
    throw operationNotAllowed(label, `Drizzle's ${name}`, 'Use orderBy with limit(1), which goes by value.');
  }
  if (decoder.mapFromDriverValue === String && !drizzleFormOf(domain.descriptor).canSum(dialect))
    throw operationNotAllowed(
      label,
      `Drizzle's ${name}`,
      'Use sumOf from domain-values/drizzle, which is exact.',
    );
}

export const isNot = (query: SQL): boolean => parseTemplate(query)?.text === 'not ?';

/** Returns the SQL to send in place of an operator on a domain column, or `undefined` for any other SQL. */
export function rewriteOperator(query: SQL, isUnderNot = false): SQL | undefined {
  const { text = '', holes = [] } = parseTemplate(query) ?? {};
  const binding = bindingOf(holes[0]);
  if (binding === undefined) return undefined;
  const [, direction] = ORDER.exec(text) ?? [];
  if (direction !== undefined)
    return sql.join(columnSortKeys(holes[0] as Column, binding, direction), sql`, `);
  const [, aggregate] = AGGREGATE.exec(text) ?? [];
  if (aggregate !== undefined) validateAggregate(query, aggregate, binding);
  return rewriteCondition(query, isUnderNot);
}
