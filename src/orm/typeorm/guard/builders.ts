// Lets a query builder write SQL for an entity with domain columns only if all of the builder's patches run.
import { QueryBuilder } from 'typeorm';
import { bindingOf } from '../binding.js';
import { type Builder, type ClassOf, dataSourceOf, entityOf } from '../internals.js';
import { checkColumns } from './columns.js';
import { checkDataSource } from './data-source.js';
import { checkArithmetic } from './managers.js';
import { patchReplaced, watchPatch } from './watch.js';

const entityAndAlias = (builder: Builder): unknown[] => [
  entityOf(builder),
  builder.expressionMap.mainAlias?.name,
];

/** Harmless arguments for each patched method that writes a part of a statement. */
const PROBES: Readonly<Record<string, (builder: Builder) => unknown[]>> = {
  getWhereCondition: () => ['1=1'],
  getWhereInIdsCondition: () => [[]],
  getWherePredicateCondition: () => ['1', { '@instanceof': Symbol.for('FindOperator'), type: 'isNull' }],
  createWhereConditionExpression: () => ['1=1'],
  createReturningExpression: () => ['insert'],
  createOrderByExpression: () => [],
  createInsertExpression: () => [],
  createUpdateExpression: () => [],
  getValueSet: () => [],
  clone: () => [],
  buildWhere: (builder) => [{}, ...entityAndAlias(builder)],
  buildOrder: (builder) => [{}, ...entityAndAlias(builder)],
  buildEscapedEntityColumnSelects: (builder) => entityAndAlias(builder).reverse(),
};

/** TypeORM calls these for every statement on an entity. If it does not, the method that calls them was replaced. */
const ALWAYS_CALLED = new Set([
  'createOrderByExpression',
  'createInsertExpression',
  'getValueSet',
  'buildEscapedEntityColumnSelects',
]);

/** Only patched builders have this method. */
const CHECK = Symbol('check');

/** Adds the checks to `Patched`, which is a subclass of TypeORM's `Original`. */
export function withGuard(Patched: ClassOf<Builder>, Original: ClassOf<Builder>): ClassOf<Builder> {
  class Guarded extends Patched {
    [CHECK](): void {
      checkDataSource(dataSourceOf(this));
      for (const alias of this.expressionMap.aliases) if (alias.hasMetadata) checkColumns(alias.metadata);
      for (const { watch, probe } of watches) watch.check(this, () => probe(this));
    }

    override getQuery(): string {
      if (entityOf(this) === undefined) return super.getQuery();
      const before = required.map(({ watch }) => watch.countCalls());
      const query = super.getQuery();
      const skipped = required.find(({ watch }, index) => watch.countCalls() === before[index]);
      if (skipped && hasDomainColumns(this)) throw patchReplaced(`${Original.name}.${skipped.key}`);
      checkArithmetic(this, query);
      return query;
    }
  }
  const watches = Object.entries(PROBES)
    .filter(([key]) => Reflect.get(Patched.prototype, key) !== Reflect.get(Original.prototype, key))
    .map(([key, probe]) => ({ key, probe, watch: watchPatch(Guarded.prototype, key, Original.name) }));
  const required = watches.filter(({ key }) => ALWAYS_CALLED.has(key));
  return Guarded;
}

function hasDomainColumns({ expressionMap }: Builder): boolean {
  return expressionMap.aliases.some((alias) => alias.hasMetadata && alias.metadata.columns.some(bindingOf));
}

let isInstalled = false;

/**
 * Makes every builder check itself when it starts a statement, which it does with `createComment`. This is the only
 * change to one of TypeORM's own prototypes: nothing else can see a builder that was not patched. It does nothing for
 * the entities of other data sources, because they have no bound columns.
 */
export function guardAllBuilders(): void {
  if (isInstalled) return;
  isInstalled = true;
  type AnyBuilder = Builder & { [CHECK]?: () => void; createComment: (this: AnyBuilder) => string };
  const prototype = QueryBuilder.prototype as unknown as AnyBuilder;
  const { createComment } = prototype;
  prototype.createComment = function () {
    if (this[CHECK]) this[CHECK]();
    else if (hasDomainColumns(this)) {
      throw patchReplaced(
        'dataSource.createQueryBuilder',
        `This ${this.constructor.name} did not come from it. Create every builder with that method. To use a builder class of your own, assign a function that returns it to dataSource.createQueryBuilder.`,
      );
    }
    return createComment.call(this);
  };
}
