// Turns the conditions on a domain property into SQL that goes by value.
import { Utils } from '@mikro-orm/core';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { readList } from '../../../domain/lists.js';
import { unknownForNull } from '../../shared/negation.js';
import { UNIT_KEYS } from '../../../model/field.js';
import * as storing from '../../../storage/index.js';
import { type Sql, sql, type Storage, VALUE } from '../../../storage/index.js';
import { Cell } from '../wrapped-value.js';
import type { Row } from '../internals.js';

const INEQUALITIES = { $lt: '<', $lte: '<=', $gt: '>', $gte: '>=' } as const;
const LIST_TESTS = { $contains: 'contains', $overlap: 'overlaps', $contained: 'containedBy' } as const;

/** The place of a cursor, which is compared as the rows are sorted. */
export class Position {
  constructor(readonly wire: unknown) {}
}

export function isOperators(given: unknown): given is Row {
  return Utils.isPlainObject(given) && Object.keys(given).some((key) => key.startsWith('$'));
}

/** Whether a condition is about the column itself: it has SQL of the user's own, a subquery or a regular expression. */
export function isOwnSql(given: unknown): boolean {
  if (isOperators(given))
    return Object.entries(given).some(
      ([key, operand]) => ['$re', '$fulltext'].includes(key) || isOwnSql(operand),
    );
  const opened = Cell.open(given);
  if (Array.isArray(opened)) return opened.some(isOwnSql);
  const isKnex = isRecord(opened) && typeof opened.toSQL === 'function';
  return isKnex || opened instanceof RegExp || Utils.isRawSql(opened);
}

/** `{ currency: 'USD' }`, which asks for any amount in that currency. */
function isUnitsAlone({ domain, options }: Storage, given: unknown): given is Row {
  const keys = options.each === true ? undefined : UNIT_KEYS[domain.descriptor.form];
  if (keys === undefined || !isRecord(given) || isValue(given)) return false;
  const entries = Object.entries(given);
  return entries.length > 0 && entries.every(([key, unit]) => keys.includes(key) && unit !== undefined);
}

/** Whether a condition says something of NULL itself. */
function asksOfNull(given: unknown): boolean {
  if (!isOperators(given)) return given === null || given === undefined;
  return Object.entries(given).some(([key, operand]) => key === '$exists' || asksOfNull(operand));
}

export function conditionOf(storage: Storage, given: unknown, isUnderNot: boolean): Sql {
  if (isUnderNot && !asksOfNull(given)) return unknownForNull(conditionOf(storage, given, false));
  if (!isOperators(given)) return operation(storage, '$eq', given);
  const [least, most] = [given.$gte ?? given.$gt, given.$lte ?? given.$lt].map((bound) => Cell.open(bound));
  // A span from one currency to another would match nothing, and is refused.
  if (isValue(least) && isValue(most)) storing.isBetween(storage, least, most);
  return storing.allOf(
    Object.entries(given).map(([operator, operand]) => operation(storage, operator, operand)),
  );
}

function among(storage: Storage, operand: unknown): Sql {
  const items = readList('The operand', operand, {});
  if (storage.options.each !== true)
    return storing.isOneOf(
      storage,
      items.flat().filter((item) => item !== null),
    );
  if (items.every(Array.isArray)) return storing.isOneOf(storage, items);
  const advice = 'MikroORM reads a bare list as $in. Use $eq, $contains or $overlap.';
  throw operationNotAllowed(storage.label, 'a bare list as a condition', advice);
}

function past(storage: Storage, inequality: storing.Inequality, { wire }: Position): Sql {
  const [key, other] = storing.orderOf(storage);
  if (storage.columns.length === 1 && storage.form.compare)
    return storing.compares(storage, inequality, wire);
  if (key === VALUE && other === undefined && storage.columns.length === 1 && !storage.masked)
    return sql`${VALUE} ${inequality} ${storing.parameter(storage.toColumns(wire)[0] ?? '')}`;
  throw operationNotAllowed(
    storage.label,
    'use in a cursor',
    'Page by limit and offset, or by another property.',
  );
}

function operation(storage: Storage, operator: string, given: unknown): Sql {
  const operand = Cell.open(given) ?? null;
  switch (operator) {
    case '$eq':
      if (operand === null) return sql`${VALUE} IS NULL`;
      return isUnitsAlone(storage, operand)
        ? storing.isInUnits(storage, operand)
        : storing.isOneOf(storage, [operand]);
    case '$ne':
      return storing.not(operation(storage, '$eq', operand));
    case '$not':
      return sql`NOT (${conditionOf(storage, given, true)})`;
    case '$exists':
      return sql`${VALUE} IS ${operand ? 'NOT ' : ''}NULL`;
    case '$in':
      return among(storage, operand);
    case '$nin':
      return storing.not(among(storage, operand));
    case '$lt':
    case '$lte':
    case '$gt':
    case '$gte':
      return operand instanceof Position
        ? past(storage, INEQUALITIES[operator], operand)
        : storing.compares(storage, INEQUALITIES[operator], operand);
    case '$like':
    case '$ilike':
      return storing.isLike(storage, operand, operator === '$ilike');
    case '$contains':
    case '$overlap':
    case '$contained':
      return storing.hasItems(storage, LIST_TESTS[operator], operand);
    default:
      throw operationNotAllowed(
        storage.label,
        operator,
        'Compare the whole value, or write the condition with raw().',
      );
  }
}
