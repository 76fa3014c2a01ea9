// Translates conditions on a domain property into SQL that compares by value.
import { Utils } from '@mikro-orm/core';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { readList } from '../../../domain/lists.js';
import { makeUnknownForNull } from '../../shared/negation.js';
import { hasOnlyUnits } from '../../shared/units-condition.js';
import * as storing from '../../../storage/index.js';
import { type Sql, sql, type Storage, VALUE } from '../../../storage/index.js';
import { WrappedValue } from '../wrapped-value.js';
import type { Row } from '../internals.js';

const INEQUALITIES = { $lt: '<', $lte: '<=', $gt: '>', $gte: '>=' } as const;
const LIST_TESTS = { $contains: 'contains', $overlap: 'overlaps', $contained: 'containedBy' } as const;

/** A cursor's position. It is compared in the same way as the rows are sorted. */
export class CursorPosition {
  constructor(readonly wire: unknown) {}
}

export function isOperatorObject(given: unknown): given is Row {
  return Utils.isPlainObject(given) && Object.keys(given).some((key) => key.startsWith('$'));
}

/**
 * Whether a condition contains raw SQL, a subquery or a regular expression. Such a condition applies to the column
 * itself, and is not translated.
 */
export function hasRawSql(given: unknown): boolean {
  if (isOperatorObject(given))
    return Object.entries(given).some(
      ([key, operand]) => ['$re', '$fulltext'].includes(key) || hasRawSql(operand),
    );
  const unwrapped = WrappedValue.unwrap(given);
  if (Array.isArray(unwrapped)) return unwrapped.some(hasRawSql);
  const isKnex = isRecord(unwrapped) && typeof unwrapped.toSQL === 'function';
  return isKnex || unwrapped instanceof RegExp || Utils.isRawSql(unwrapped);
}

/** Whether a condition tests for NULL explicitly. */
function testsForNull(given: unknown): boolean {
  if (!isOperatorObject(given)) return given === null || given === undefined;
  return Object.entries(given).some(([key, operand]) => key === '$exists' || testsForNull(operand));
}

export function translateCondition(storage: Storage, given: unknown, isUnderNot: boolean): Sql {
  if (isUnderNot && !testsForNull(given))
    return makeUnknownForNull(translateCondition(storage, given, false));
  if (!isOperatorObject(given)) return translateOperator(storage, '$eq', given);
  const [lower, upper] = [given.$gte ?? given.$gt, given.$lte ?? given.$lt].map((bound) =>
    WrappedValue.unwrap(bound),
  );
  // This call only validates. It rejects a range from one currency to another, which would match nothing.
  if (isValue(lower) && isValue(upper)) storing.betweenCondition(storage, lower, upper);
  return storing.allOf(
    Object.entries(given).map(([operator, operand]) => translateOperator(storage, operator, operand)),
  );
}

function translateIn(storage: Storage, operand: unknown): Sql {
  const items = readList('The operand', operand, {});
  if (storage.options.each !== true)
    return storing.oneOfCondition(
      storage,
      items.flat().filter((item) => item !== null),
    );
  if (items.every(Array.isArray)) return storing.oneOfCondition(storage, items);
  const advice = 'MikroORM reads a bare list as $in. Use $eq, $contains or $overlap.';
  throw operationNotAllowed(storage.label, 'a bare list as a condition', advice);
}

function compareWithCursor(storage: Storage, inequality: storing.Inequality, { wire }: CursorPosition): Sql {
  const [key, other] = storing.sortKeysOf(storage);
  if (storage.columns.length === 1 && storage.storedForm.compare)
    return storing.comparisonCondition(storage, inequality, wire);
  if (key === VALUE && other === undefined && storage.columns.length === 1 && !storage.masked)
    return sql`${VALUE} ${inequality} ${storing.parameter(storage.toColumns(wire)[0] ?? '')}`;
  throw operationNotAllowed(
    storage.label,
    'use in a cursor',
    'Page by limit and offset, or by another property.',
  );
}

function translateOperator(storage: Storage, operator: string, given: unknown): Sql {
  const operand = WrappedValue.unwrap(given) ?? null;
  switch (operator) {
    case '$eq':
      if (operand === null) return sql`${VALUE} IS NULL`;
      return hasOnlyUnits(storage, operand)
        ? storing.unitsCondition(storage, operand)
        : storing.oneOfCondition(storage, [operand]);
    case '$ne':
      return storing.negateCondition(translateOperator(storage, '$eq', operand));
    case '$not':
      return sql`NOT (${translateCondition(storage, given, true)})`;
    case '$exists':
      return sql`${VALUE} IS ${operand ? 'NOT ' : ''}NULL`;
    case '$in':
      return translateIn(storage, operand);
    case '$nin':
      return storing.negateCondition(translateIn(storage, operand));
    case '$lt':
    case '$lte':
    case '$gt':
    case '$gte':
      return operand instanceof CursorPosition
        ? compareWithCursor(storage, INEQUALITIES[operator], operand)
        : storing.comparisonCondition(storage, INEQUALITIES[operator], operand);
    case '$like':
    case '$ilike':
      return storing.likeCondition(storage, operand, operator === '$ilike');
    case '$contains':
    case '$overlap':
    case '$contained':
      return storing.listItemsCondition(storage, LIST_TESTS[operator], operand);
    default:
      throw operationNotAllowed(
        storage.label,
        operator,
        'Compare the whole value, or write the condition with raw().',
      );
  }
}
