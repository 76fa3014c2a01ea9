// Gives the query builders of one data source subclasses that know of domain columns.
import { In, InstanceChecker } from 'typeorm';
import { bindings, bindingsOf, inlined } from '../binding.js';
import { inserting } from './insert-builder.js';
import { type Builder, type ClassOf, entityOf } from '../internals.js';
import { selecting } from './select-builder.js';
import { updating } from './update-builder.js';
import { translated } from './where.js';
import { orderingWrites } from './write-order.js';
import { isMadeByDatabase } from '../metadata/generated.js';

/** The methods that give a builder of another class. */
const CONVERSIONS = ['select', 'insert', 'update', 'delete', 'softDelete', 'restore', 'relation'] as const;

const subclasses = new WeakMap<object, ClassOf<Builder>>();

export function adopt<T extends object>(builder: T): T {
  const stock = builder.constructor as ClassOf<Builder>;
  let subclass = subclasses.get(stock);
  if (subclass === undefined) {
    subclass = specialised(builder, converting(conditioning(stock)));
    subclasses.set(stock, subclass).set(subclass, subclass);
  }
  return subclass === stock ? builder : (Object.setPrototypeOf(builder, subclass.prototype as object) as T);
}

function specialised(builder: object, base: ClassOf<Builder>): ClassOf<Builder> {
  if (InstanceChecker.isSelectQueryBuilder(builder)) return selecting(base as never);
  if (InstanceChecker.isInsertQueryBuilder(builder)) return inserting(base as never);
  if (InstanceChecker.isUpdateQueryBuilder(builder)) return orderingWrites(updating(base as never));
  return InstanceChecker.isSoftDeleteQueryBuilder(builder) ? orderingWrites(base as never) : base;
}

function converting(Base: ClassOf<Builder>): ClassOf<Builder> {
  const methods = Base.prototype as Record<(typeof CONVERSIONS)[number], (...args: unknown[]) => object>;
  for (const name of CONVERSIONS) {
    const stock = methods[name];
    methods[name] = function (...args) {
      return adopt(stock.apply(this, args));
    };
  }
  return Base;
}

function conditioning(Base: ClassOf<Builder>): ClassOf<Builder> {
  return class extends Base {
    override getWhereCondition(where: unknown): unknown {
      const entity = entityOf(this);
      const isObject =
        typeof where === 'object' &&
        !InstanceChecker.isBrackets(where) &&
        !InstanceChecker.isNotBrackets(where);
      return super.getWhereCondition(entity && isObject ? translated(this, where, entity) : where);
    }

    /** For a key with a transformer TypeORM writes a chain of ORs, which SQLite refuses beyond 1,000. */
    override getWhereInIdsCondition(ids: unknown): unknown {
      const entity = entityOf(this);
      const [key, other] = entity?.primaryColumns ?? [];
      if (!entity || !key || other || !bindings.has(key) || key.relationMetadata)
        return super.getWhereInIdsCondition(ids);
      return key.createValueMap(
        In([ids].flat().map((id): unknown => key.getEntityValue(entity.ensureEntityIdMap(id)))),
      );
    }

    /** What the database makes is put in the entity, and so is fetched as a SELECT would fetch it. */
    override createReturningExpression(statement: string): string {
      const stock = super.createReturningExpression(statement);
      const entity = entityOf(this);
      if (entity === undefined || typeof this.expressionMap.returning === 'string') return stock;
      const made = bindingsOf(entity).filter(({ columns }) => isMadeByDatabase(columns[0]));
      const exact = (name: string): string => {
        const binding = made.find(({ columns }) => this.escape(columns[0].databaseName) === name);
        return binding ? `${inlined(this, binding, binding.storage.selection)} AS ${name}` : name;
      };
      return stock.split(', ').map(exact).join(', ');
    }
  };
}
