// Patches each query builder of a data source, by changing its class to a subclass that supports domain columns.
import { withAuditTimes } from '../audit/audit-update.js';
import { withDomainLock } from '../audit/optimistic-lock.js';
import { type DataSource, In } from 'typeorm';
import { guardAllBuilders, withGuard } from '../guard/builders.js';
import { InstanceChecker } from '../peer.js';
import { withPaginate } from './paginate.js';
import { bindings, bindingsOf, renderColumnSql } from '../binding.js';
import { withDomainInsert } from './insert-builder.js';
import { type Builder, type ClassOf, entityOf } from '../internals.js';
import { withDomainSelect } from './select-builder.js';
import { withDomainUpdate } from './update-builder.js';
import { translateWhere } from './where.js';
import { withDomainWriteOrder } from './write-order.js';
import { isSetByDatabase } from '../metadata/generated.js';

/** The methods that return a builder of another class. That builder must be patched too. */
const BUILDER_METHODS = [
  'select',
  'insert',
  'update',
  'delete',
  'softDelete',
  'restore',
  'relation',
] as const;

const subclasses = new WeakMap<object, ClassOf<Builder>>();

type Factory = (...args: unknown[]) => unknown;

/**
 * Patches every builder that `createQueryBuilder` returns, even after other code has assigned its own function to that
 * property. typeorm-transactional, for one, assigns a function that does not call the previous one.
 */
export function patchBuilderFactory(source: DataSource): void {
  const patched = new WeakSet<Factory>();
  const patchFactory = (factory: Factory): Factory => {
    if (patched.has(factory)) return factory;
    // A proxy keeps the function's own properties, such as those of a mock.
    const proxy = new Proxy(factory, {
      apply(target, self: unknown, args: unknown[]) {
        const result = target.apply(self ?? source, args);
        return typeof result === 'object' &&
          result !== null &&
          'getQueryAndParameters' in result &&
          'expressionMap' in result
          ? patchBuilder(result)
          : result;
      },
    });
    patched.add(proxy);
    return proxy;
  };
  let current = patchFactory(Reflect.get(source, 'createQueryBuilder') as Factory);
  Object.defineProperty(source, 'createQueryBuilder', {
    configurable: true,
    enumerable: true,
    get: () => current,
    set: (next: Factory) => (current = patchFactory(next)),
  });
  guardAllBuilders();
}

function patchBuilder<T extends object>(builder: T): T {
  const original = builder.constructor as ClassOf<Builder>;
  let subclass = subclasses.get(original);
  if (subclass === undefined) {
    subclass = withGuard(
      extendForStatement(builder, patchBuilderMethods(withDomainWhere(original))),
      original,
    );
    subclasses.set(original, subclass).set(subclass, subclass);
  }
  return subclass === original
    ? builder
    : (Object.setPrototypeOf(builder, subclass.prototype as object) as T);
}

function extendForStatement(builder: object, base: ClassOf<Builder>): ClassOf<Builder> {
  if (InstanceChecker.isSelectQueryBuilder(builder))
    return withPaginate(withDomainSelect(withDomainLock(base as never) as never));
  if (InstanceChecker.isInsertQueryBuilder(builder)) return withDomainInsert(base as never);
  if (InstanceChecker.isUpdateQueryBuilder(builder))
    return withDomainWriteOrder(withDomainUpdate(withAuditTimes(base as never) as never));
  return InstanceChecker.isSoftDeleteQueryBuilder(builder)
    ? withDomainWriteOrder(withAuditTimes(base as never) as never)
    : base;
}

function patchBuilderMethods(Base: ClassOf<Builder>): ClassOf<Builder> {
  const methods = Base.prototype as Record<(typeof BUILDER_METHODS)[number], (...args: unknown[]) => object>;
  for (const name of BUILDER_METHODS) {
    const original = methods[name];
    methods[name] = function (...args) {
      return patchBuilder(original.apply(this, args));
    };
  }
  return Base;
}

function withDomainWhere(Base: ClassOf<Builder>): ClassOf<Builder> {
  return class extends Base {
    override getWhereCondition(where: unknown): unknown {
      const entity = entityOf(this);
      const isObject =
        typeof where === 'object' &&
        !InstanceChecker.isBrackets(where) &&
        !InstanceChecker.isNotBrackets(where);
      return super.getWhereCondition(entity && isObject ? translateWhere(this, where, entity) : where);
    }

    /** For a key with a transformer, TypeORM writes a chain of ORs. SQLite rejects more than 1,000, so this uses IN. */
    override getWhereInIdsCondition(ids: unknown): unknown {
      const entity = entityOf(this);
      const [key, secondKey] = entity?.primaryColumns ?? [];
      if (!entity || !key || secondKey || !bindings.has(key) || key.relationMetadata)
        return super.getWhereInIdsCondition(ids);
      return key.createValueMap(
        In([ids].flat().map((id): unknown => key.getEntityValue(entity.ensureEntityIdMap(id)))),
      );
    }

    /** Generated values are copied to the entity, so RETURNING must fetch them with the same SQL as a SELECT. */
    override createReturningExpression(statement: string): string {
      const original = super.createReturningExpression(statement);
      const entity = entityOf(this);
      if (entity === undefined || typeof this.expressionMap.returning === 'string') return original;
      const generated = bindingsOf(entity).filter(({ columns }) => isSetByDatabase(columns[0]));
      const selectExactly = (name: string): string => {
        const binding = generated.find(({ columns }) => this.escape(columns[0].databaseName) === name);
        return binding ? `${renderColumnSql(this, binding, binding.storage.selection)} AS ${name}` : name;
      };
      return original.split(', ').map(selectExactly).join(', ');
    }
  };
}
