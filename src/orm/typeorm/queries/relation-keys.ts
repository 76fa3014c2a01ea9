// TypeORM loads the keys of relations with raw queries of its own. A driver turns a date or a time in a raw result into
// a `Date`, which has no microseconds and depends on the process's zone. So those queries must select keys as text.
import type { EntityMetadata } from 'typeorm';
import { domainOf, isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import type { Storage } from '../../../storage/index.js';
import { type Binding, bindingOf } from '../binding.js';
import { type Builder, type ColumnMetadata, dataSourceOf } from '../internals.js';

const IN_LOAD = Symbol('in a load');

const needsMark = new WeakMap<readonly EntityMetadata[], boolean>();

/** Returns a binding for this column, if it is a primary or foreign key that must be fetched as text. */
export function textKeyOf(column: ColumnMetadata | undefined): Binding | undefined {
  const binding = column?.isPrimary === true || column?.referencedColumn ? bindingOf(column) : undefined;
  return column && binding?.storage.storedForm.fetchSql ? { ...binding, columns: [column] } : undefined;
}

/** Whether a column holds other text than a value becomes as a parameter. TypeORM binds the keys of relations so. */
export function differsFromParameter({ dialect, options, columns: [{ type }] }: Storage): boolean {
  return dialect === 'sqlite' ? type === 'datetime' || type === 'time' : (options.zone ?? 'UTC') !== 'UTC';
}

/**
 * Returns the query runner to load entities with. TypeORM passes it on to the builders that load their relations, and
 * `isKeyQuery` knows those builders by it.
 */
export function markRunner(builder: Builder, runner: object): object {
  const entities = dataSourceOf(builder).entityMetadatas;
  if (!needsMark.has(entities)) {
    const isAffected = (column: ColumnMetadata): boolean => {
      const storage = column.isPrimary ? bindingOf(column)?.storage : undefined;
      return textKeyOf(column) !== undefined || (storage !== undefined && differsFromParameter(storage));
    };
    needsMark.set(entities, entities.flatMap(({ columns }) => columns).some(isAffected));
  }
  return needsMark.get(entities) === true && !(IN_LOAD in runner)
    ? new Proxy(runner, { has: (target, key) => key === IN_LOAD || key in target })
    : runner;
}

/** Whether this is one of TypeORM's raw queries for the keys of a relation. */
export function isKeyQuery({ queryRunner, expressionMap }: Builder): boolean {
  return (
    queryRunner !== undefined &&
    IN_LOAD in queryRunner &&
    !expressionMap.queryEntity &&
    !expressionMap.subQuery
  );
}

/** Throws if a key query would look for this column's value in a form that the column does not hold. */
export function requireBindableKey({ expressionMap }: Builder, column: ColumnMetadata | undefined): void {
  const storage = bindingOf(column)?.storage;
  if (storage === undefined || !differsFromParameter(storage)) return;
  const isKeyValue = (parameter: unknown): boolean =>
    isValue(parameter) && domainOf(parameter).descriptor.family === storage.domain.descriptor.family;
  if (Object.values<unknown>(expressionMap.parameters).flat().some(isKeyValue)) {
    const advice = "It is a key that is not in its usual stored form. Use relationLoadStrategy: 'join'.";
    throw operationNotAllowed(storage.label, "relationLoadStrategy: 'query'", advice);
  }
}
