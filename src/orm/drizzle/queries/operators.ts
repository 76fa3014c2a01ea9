// Recognises Drizzle's own operators on a domain column by the SQL that they make, and has them go by value.
import { type Column, is, isSQLWrapper, Param, Placeholder, SQL, sql, StringChunk } from 'drizzle-orm';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { UNIT_KEYS } from '../../../model/field.js';
import * as storing from '../../../storage/index.js';
import { about, type Binding, bindingOf } from '../binding.js';
import { unknownForNull } from '../../shared/negation.js';
import { betweenColumns, withPlaceholders } from './open-operands.js';

/** The text of a template with `?` for what is put in, and what that is. */
function shapeOf({ queryChunks }: SQL): { text: string; holes: unknown[] } | undefined {
  if (queryChunks.length > 7 || !is(queryChunks[0], StringChunk)) return undefined;
  const holes = queryChunks.filter((chunk) => !is(chunk, StringChunk));
  const texts = queryChunks.map((chunk) => (is(chunk, StringChunk) ? chunk.value.join('') : '?'));
  return { text: texts.join(''), holes };
}

const LIST_TESTS = { '@>': 'contains', '<@': 'containedBy', '&&': 'overlaps' } as const;
const CONDITION = /^\? (not )?(=|<>|<=?|>=?|in|between|i?like|@>|<@|&&) \?(?: and \?)?$/;
const ORDER = /^\?( (?:asc|desc)(?: nulls (?:first|last))?)$/i;
const AGGREGATE = /^(sum|avg|min|max|count(?=\(distinct))\((?:distinct )?\?\)$/;

/** `arrayContains` wraps its parameter once more. */
function unwrapped(operand: unknown): unknown {
  const shape = is(operand, SQL) ? shapeOf(operand) : undefined;
  return shape?.text === '?' && is(shape.holes[0], Param) ? shape.holes[0] : operand;
}

function testOf({ storage }: Binding, test: string, values: readonly unknown[]): storing.Sql {
  const [first, second] = values;
  if (test === '=' || test === 'in') return storing.isOneOf(storage, values);
  if (test === '<>') return storing.not(storing.isOneOf(storage, values));
  if (test === 'between') return storing.isBetween(storage, first, second);
  if (test.endsWith('like')) return storing.isLike(storage, first, test === 'ilike');
  if (test in LIST_TESTS) return storing.hasItems(storage, LIST_TESTS[test as '&&'], first);
  return storing.compares(storage, test as storing.Inequality, first);
}

function condition(query: SQL, isUnderNot: boolean): SQL | undefined {
  const { text = '', holes = [] } = shapeOf(query) ?? {};

  const [column, ...rest] = holes as [Column, ...unknown[]];
  const binding = bindingOf(column);
  const [, not, test] = (binding && CONDITION.exec(text)) ?? [];
  if (binding === undefined || test === undefined) return undefined;

  const operands = (test === 'in' ? rest.flat() : rest).map(unwrapped);
  const negates = not !== undefined;
  const isPattern = (operand: unknown): boolean => test.endsWith('like') && typeof operand === 'string';
  const isGiven = (operand: unknown): boolean =>
    is(operand, Param)
      ? bindingOf(operand.encoder) !== undefined && !is(operand.value, Placeholder)
      : isValue(operand) || isPattern(operand);
  if (operands.every(isGiven)) {
    const values = operands.map((operand) => (is(operand, Param) ? operand.value : operand));
    const holds = testOf(binding, test, values);
    const whole = negates ? storing.not(holds) : holds;
    return about(column, binding, storing.sql`(${isUnderNot ? unknownForNull(whole) : whole})`);
  }
  const isSelect = (operand: unknown): boolean => isSQLWrapper(operand) && 'getSelectedFields' in operand;
  if (
    binding.storage.domain.descriptor.form in UNIT_KEYS &&
    binding.storage.columns.length > 1 &&
    operands.some(isSelect)
  )
    throw operationNotAllowed(
      binding.storage.label,
      'comparison with a subquery',
      'Use a join or exists, and compare the two columns.',
    );
  // Anything else on the right is SQL of the user's own, about what the column holds.
  const isOpen = (operand: unknown): boolean => is(operand, Placeholder) || isGiven(operand);
  let open: SQL | undefined;
  if (operands.some((operand) => bindingOf(operand))) open = betweenColumns(column, binding, test, operands);
  else if (operands.every(isOpen)) open = withPlaceholders(column, binding, test, operands);
  else if (operands.some(isGiven) && operands.some(isSQLWrapper)) {
    const advice = 'Write one condition for the values, and another for the SQL.';
    throw operationNotAllowed(binding.storage.label, `${test} with both values and SQL`, advice);
  }
  return open && (negates ? sql`(not (${open}))` : sql`(${open})`);
}

/** Whether SQL sorts the column itself as its values go. */
export function sortsAsItIs({ storage }: Binding): boolean {
  return storage.form.order?.length === 1 && storage.form.order[0] === storing.VALUE;
}

/** The keys that sort a column by value, each followed by the direction. */
export function orderKeys(column: Column, binding: Binding, direction = ''): SQL[] {
  return storing.orderOf(binding.storage).map((key) => about(column, binding, [...key, direction]));
}

/** The domain column that an entry of `orderBy` sorts by, if it is one. */
export function orderedColumn(entry: unknown): Column | undefined {
  const { text = '', holes = [] } = (is(entry, SQL) ? shapeOf(entry) : undefined) ?? {};
  const subject = ORDER.test(text) ? holes[0] : entry;
  return bindingOf(subject) && (subject as Column);
}

/** Drizzle's aggregates have a decoder, which SQL of the user's own lacks. */
function checkAggregate(query: SQL, name: string, binding: Binding): void {
  const { label, domain, dialect, columns } = binding.storage;
  const { form } = domain.descriptor;
  const { decoder } = query as unknown as { decoder: { mapFromDriverValue: unknown } };
  if (name === 'count') {
    if (columns.length === 1 && domain.descriptor.settings.ignoreCase !== true) return;
    throw operationNotAllowed(
      label,
      "Drizzle's countDistinct",
      'Count the rows of a groupBy, which goes by value.',
    );
  }
  if (name === 'min' || name === 'max') {
    if (bindingOf(decoder) === undefined || (sortsAsItIs(binding) && columns.length === 1)) return;
    throw operationNotAllowed(label, `Drizzle's ${name}`, 'Use orderBy with limit(1), which goes by value.');
  }
  const isExact = form === 'integer' || (dialect !== 'sqlite' && !(form in UNIT_KEYS));
  if (decoder.mapFromDriverValue === String && !isExact)
    throw operationNotAllowed(
      label,
      `Drizzle's ${name}`,
      'Use sumOf from domain-values/drizzle, which is exact.',
    );
}

export const isNot = (query: SQL): boolean => shapeOf(query)?.text === 'not ?';

/** What to send in place of an operator on a domain column. Any other SQL gives `undefined`. */
export function byValue(query: SQL, isUnderNot = false): SQL | undefined {
  const { text = '', holes = [] } = shapeOf(query) ?? {};
  const binding = bindingOf(holes[0]);
  if (binding === undefined) return undefined;
  const [, direction] = ORDER.exec(text) ?? [];
  if (direction !== undefined) return sql.join(orderKeys(holes[0] as Column, binding, direction), sql`, `);
  const [, aggregate] = AGGREGATE.exec(text) ?? [];
  if (aggregate !== undefined) checkAggregate(query, aggregate, binding);
  return condition(query, isUnderNot);
}
