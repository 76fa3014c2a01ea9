// Rejects the statements of TypeORM's own `increment`, `sum` and the like on a domain column. They are only built if
// the patch of the entity manager did not run.
import type { EntityManager } from 'typeorm';
import { bindingsOf } from '../binding.js';
import { type Builder, dataSourceOf, entityOf } from '../internals.js';
import { patchReplaced, type Watch, watchPatch } from './watch.js';

const STEPS = { increment: '+', decrement: '-' } as const;
const AGGREGATES = { SUM: 'sum', AVG: 'average', MIN: 'minimum', MAX: 'maximum' } as const;

type Method = keyof typeof STEPS | (typeof AGGREGATES)[keyof typeof AGGREGATES];

const METHODS = [...Object.keys(STEPS), ...Object.values(AGGREGATES)];

/** TypeORM creates a manager for each query. A WeakMap with so many entries would slow the garbage collector. */
const WATCHES = Symbol('watches');

type GuardedManager = EntityManager & { [WATCHES]?: readonly Watch[] };

/** Starts to watch the patches of a manager, and returns it. */
export function guardManager(manager: EntityManager): EntityManager {
  (manager as GuardedManager)[WATCHES] = METHODS.map((method) => watchPatch(manager, method, 'manager'));
  return manager;
}

/** Users may write the same SQL themselves, so it is only rejected if the manager's method was replaced too. */
export function checkArithmetic(builder: Builder, query: string): void {
  const method = findMethod(builder, query);
  if (method === undefined) return;
  const manager = builder.queryRunner?.manager ?? dataSourceOf(builder).manager;
  const watch = (manager as GuardedManager)[WATCHES]?.[METHODS.indexOf(method)];
  if (watch === undefined)
    throw patchReplaced('dataSource.manager', 'Create managers with dataSource.createEntityManager.');
  // No column has an empty name, so this call fails before it sends a query.
  watch.check(manager, () => [entityOf(builder)?.target, '', '']);
}

/** Returns the method of TypeORM's entity manager that writes exactly this statement for a domain column, if any. */
function findMethod(builder: Builder, query: string): Method | undefined {
  const { queryType, selects, mainAlias } = builder.expressionMap;
  const entity = entityOf(builder);
  const usesColumn = (test: (name: string) => boolean): boolean =>
    entity !== undefined &&
    bindingsOf(entity).some(({ columns }) => test(builder.escape(columns[0].databaseName)));
  if (queryType === 'update') {
    return (Object.keys(STEPS) as (keyof typeof STEPS)[]).find((method) =>
      usesColumn((name) => query.includes(`${name} = ${name} ${STEPS[method]} `)),
    );
  }
  const { aliasName = '', selection = '' } = selects[0] ?? {};
  const isAggregate = Object.hasOwn(AGGREGATES, aliasName) && mainAlias?.name === entity?.name;
  return isAggregate && usesColumn((name) => selection.endsWith(`${name})`))
    ? AGGREGATES[aliasName as keyof typeof AGGREGATES]
    : undefined;
}
