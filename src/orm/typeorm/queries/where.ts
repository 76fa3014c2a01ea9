// Turns the conditions on domain columns into SQL that goes by value.
import { type EntityMetadata, type FindOperator, InstanceChecker, Raw } from 'typeorm';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { readList } from '../../../domain/lists.js';
import { UNIT_KEYS } from '../../../model/field.js';
import * as storing from '../../../storage/index.js';
import { type Sql, sql, type Storage, VALUE } from '../../../storage/index.js';
import { type Binding, bindingOf } from '../binding.js';
import type { Builder } from '../internals.js';
import { sealed } from './parameters.js';

const INEQUALITIES = { lessThan: '<', lessThanOrEqual: '<=', moreThan: '>', moreThanOrEqual: '>=' } as const;
const LIST_TESTS = {
  arrayContains: 'contains',
  arrayOverlap: 'overlaps',
  arrayContainedBy: 'containedBy',
} as const;

/** A copy of `where`. Nested objects are copied when they are read, since an entity used as one can hold itself. */
export function translated(
  builder: Builder,
  where: unknown,
  metadata: EntityMetadata,
  prefix?: string,
): unknown {
  if (Array.isArray(where)) return where.map((each) => translated(builder, each, metadata, prefix));
  const [key, otherKey] = metadata.primaryColumns;
  if (isValue(where) && prefix === undefined) {
    if (key && !otherKey) return translated(builder, key.createValueMap(where), metadata);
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
      get: () => (entry ??= entryOf(builder, given, metadata, path)),
    });
  }
  return copy;
}

function entryOf(builder: Builder, given: unknown, metadata: EntityMetadata, path: string): unknown {
  if (given === undefined || (InstanceChecker.isFindOperator(given) && given.type === 'raw')) return given;
  if (metadata.findEmbeddedWithPropertyPath(path)) return translated(builder, given, metadata, path);
  const relation = metadata.findRelationWithPropertyPath(path);
  const column = metadata.findColumnWithPropertyPathStrict(path);
  if (relation && !column) {
    const [joinColumn, other] = relation.isManyToMany ? [] : relation.joinColumns;
    const binding = other ? undefined : bindingOf(joinColumn);
    const isKey =
      given !== null && (!isRecord(given) || isValue(given) || InstanceChecker.isFindOperator(given));
    return binding && isKey && !Array.isArray(given)
      ? condition(builder, binding, given)
      : translated(builder, given, relation.inverseEntityMetadata);
  }
  const binding = bindingOf(column);
  return binding ? condition(builder, binding, given) : given;
}

/** An operator of TypeORM's that holds no value, since TypeORM would transform one in place. */
function condition(builder: Builder, { storage, columns }: Binding, given: unknown): FindOperator<unknown> {
  return Raw((path) => {
    const table = path.slice(0, path.length - columns[0].propertyPath.length);
    const name = (index: number): string =>
      index === 0 ? path : table + (columns[index]?.propertyPath ?? '');
    const raw = (operator: FindOperator<unknown>): Sql => {
      builder.setParameters(operator.objectLiteralParameters ?? {});
      return operator.getSql ? [`(${operator.getSql(path)})`] : sql`${VALUE} = ${String(operator.value)}`;
    };
    const bind = (value: storing.Stored): string => builder.createParameter(sealed(storage, value));
    return `(${storing.render(sqlOf(storage, given, raw), name, bind)})`;
  });
}

/** `{ currency: 'USD' }`, which asks for any amount in that currency. */
function isUnitsAlone({ domain, options }: Storage, given: unknown): given is Record<string, unknown> {
  const keys = options.each === true ? undefined : UNIT_KEYS[domain.descriptor.form];
  if (keys === undefined || !isRecord(given) || isValue(given)) return false;
  const entries = Object.entries(given);
  return entries.length > 0 && entries.every(([key, unit]) => keys.includes(key) && unit !== undefined);
}

function sqlOf(storage: Storage, given: unknown, raw: (operator: FindOperator<unknown>) => Sql): Sql {
  const inner = (operand: unknown): Sql => sqlOf(storage, operand, raw);
  if (given === null) return sql`${VALUE} IS NULL`;
  if (!InstanceChecker.isFindOperator(given)) {
    return isUnitsAlone(storage, given)
      ? storing.isInUnits(storage, given)
      : storing.isOneOf(storage, [given]);
  }
  const { type, child } = given;
  const operand: unknown = child ?? given.value;
  const items = (): readonly unknown[] => readList('The operand', operand, {});
  switch (type) {
    case 'equal':
      return inner(operand);
    case 'isNull':
      return inner(null);
    case 'not':
      return asksOfNull(operand) ? sql`NOT (${inner(operand)})` : storing.not(inner(operand));
    case 'and':
      return storing.allOf(items().map(inner));
    case 'or':
      return storing.anyOf(items().map(inner));
    case 'in':
    case 'any':
      return storing.isOneOf(storage, items());
    case 'between':
      return storing.isBetween(storage, items()[0], items()[1]);
    case 'lessThan':
    case 'lessThanOrEqual':
    case 'moreThan':
    case 'moreThanOrEqual':
      return storing.compares(storage, INEQUALITIES[type], operand);
    case 'like':
    case 'ilike':
      return storing.isLike(storage, operand, type === 'ilike');
    case 'arrayContains':
    case 'arrayOverlap':
    case 'arrayContainedBy':
      return storing.hasItems(storage, LIST_TESTS[type], operand);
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

/** Whether a condition may hold of NULL, so that its negation must be SQL's own. */
function asksOfNull(given: unknown): boolean {
  if (!InstanceChecker.isFindOperator(given)) return given === null;
  const { type, child } = given;
  if (type === 'and' || type === 'or') return (given.value as unknown[]).some(asksOfNull);
  return type === 'isNull' || type === 'raw' || (child !== undefined && asksOfNull(child));
}
