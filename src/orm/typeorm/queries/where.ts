// Translates conditions on domain columns into SQL that compares by value.
import { type EntityMetadata, type FindOperator, Raw } from 'typeorm';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { readList } from '../../../domain/lists.js';
import { hasOnlyUnits } from '../../shared/units-condition.js';
import * as storing from '../../../storage/index.js';
import { type Sql, sql, type Storage, VALUE } from '../../../storage/index.js';
import { type Binding, bindingOf } from '../binding.js';
import type { Builder } from '../internals.js';
import { InstanceChecker } from '../peer.js';
import { toParameter } from './parameters.js';

const INEQUALITIES = { lessThan: '<', lessThanOrEqual: '<=', moreThan: '>', moreThanOrEqual: '>=' } as const;
const LIST_TESTS = {
  arrayContains: 'contains',
  arrayOverlap: 'overlaps',
  arrayContainedBy: 'containedBy',
} as const;

/**
 * Returns a translated copy of `where`. Each property is translated only when TypeORM accesses it, because an entity
 * that is used as a condition can refer to itself.
 */
export function translateWhere(
  builder: Builder,
  where: unknown,
  metadata: EntityMetadata,
  prefix?: string,
): unknown {
  if (Array.isArray(where)) return where.map((each) => translateWhere(builder, each, metadata, prefix));
  const [key, otherKey] = metadata.primaryColumns;
  if (isValue(where) && prefix === undefined) {
    if (key && !otherKey) return translateWhere(builder, key.createValueMap(where), metadata);
    throw operationNotAllowed(
      metadata.name,
      'one value as its key',
      'Its key has several columns: name each.',
    );
  }
  if (!isRecord(where) || InstanceChecker.isFindOperator(where)) return where;
  const copy = {};
  for (const [name, given] of Object.entries(where)) {
    const path = prefix === undefined ? name : `${prefix}.${name}`;
    let entry: unknown;
    Object.defineProperty(copy, name, {
      enumerable: true,
      get: () => (entry ??= translateEntry(builder, given, metadata, path)),
    });
  }
  return copy;
}

function translateEntry(builder: Builder, given: unknown, metadata: EntityMetadata, path: string): unknown {
  if (given === undefined || (InstanceChecker.isFindOperator(given) && given.type === 'raw')) return given;
  if (metadata.findEmbeddedWithPropertyPath(path)) return translateWhere(builder, given, metadata, path);
  const relation = metadata.findRelationWithPropertyPath(path);
  const column = metadata.findColumnWithPropertyPathStrict(path);
  if (relation && !column) {
    const [joinColumn, other] = relation.isManyToMany ? [] : relation.joinColumns;
    const binding = other ? undefined : bindingOf(joinColumn);
    const isKey =
      given !== null && (!isRecord(given) || isValue(given) || InstanceChecker.isFindOperator(given));
    return binding && isKey && !Array.isArray(given)
      ? toRawOperator(builder, binding, given)
      : translateWhere(builder, given, relation.inverseEntityMetadata);
  }
  const binding = bindingOf(column);
  return binding ? toRawOperator(builder, binding, given) : given;
}

/**
 * Builds the condition as a `Raw` operator. It must not contain a value, because TypeORM would transform that in place.
 */
export function toRawOperator(
  builder: Builder,
  { storage, columns }: Binding,
  given: unknown,
): FindOperator<unknown> {
  return Raw((path) => {
    const table = path.slice(0, path.length - columns[0].propertyPath.length);
    const name = (index: number): string =>
      index === 0 ? path : table + (columns[index]?.propertyPath ?? '');
    const raw = (operator: FindOperator<unknown>): Sql => {
      builder.setParameters(operator.objectLiteralParameters ?? {});
      return operator.getSql ? [`(${operator.getSql(path)})`] : sql`${VALUE} = ${String(operator.value)}`;
    };
    const bind = (value: storing.ColumnValue): string => builder.createParameter(toParameter(storage, value));
    return `(${storing.renderSql(translateCondition(storage, given, raw), name, bind)})`;
  });
}

function translateCondition(
  storage: Storage,
  given: unknown,
  raw: (operator: FindOperator<unknown>) => Sql,
): Sql {
  const translate = (operand: unknown): Sql => translateCondition(storage, operand, raw);
  if (given === null) return sql`${VALUE} IS NULL`;
  if (!InstanceChecker.isFindOperator(given)) {
    return hasOnlyUnits(storage, given)
      ? storing.unitsCondition(storage, given)
      : storing.oneOfCondition(storage, [given]);
  }
  const { type, child } = given;
  const operand: unknown = child ?? given.value;
  const items = (): readonly unknown[] => readList('The operand', operand, {});
  switch (type) {
    case 'equal':
      return translate(operand);
    case 'isNull':
      return translate(null);
    case 'not':
      return canMatchNull(operand)
        ? sql`NOT (${translate(operand)})`
        : storing.negateCondition(translate(operand));
    case 'and':
      return storing.allOf(items().map(translate));
    case 'or':
      return storing.anyOf(items().map(translate));
    case 'in':
    case 'any':
      return storing.oneOfCondition(storage, items());
    case 'between':
      return storing.betweenCondition(storage, items()[0], items()[1]);
    case 'lessThan':
    case 'lessThanOrEqual':
    case 'moreThan':
    case 'moreThanOrEqual':
      return storing.comparisonCondition(storage, INEQUALITIES[type], operand);
    case 'like':
    case 'ilike':
      return storing.likeCondition(storage, operand, type === 'ilike');
    case 'arrayContains':
    case 'arrayOverlap':
    case 'arrayContainedBy':
      return storing.listItemsCondition(storage, LIST_TESTS[type], operand);
    case 'raw':
      return raw(given);
    default:
      throw operationNotAllowed(
        storage.label,
        type,
        'Compare the whole value, or write the condition with Raw.',
      );
  }
}

/** Whether a condition can match NULL. Such a condition must be negated with a plain SQL NOT. */
function canMatchNull(given: unknown): boolean {
  if (!InstanceChecker.isFindOperator(given)) return given === null;
  const { type, child } = given;
  if (type === 'and' || type === 'or') return (given.value as unknown[]).some(canMatchNull);
  return type === 'isNull' || type === 'raw' || (child !== undefined && canMatchNull(child));
}
