// SELECT: fetches every digit, finds by value and sorts by value.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { invalidArgument, required } from '../../../domain/errors/issues.js';
import { ofStoredValue, orderOf, type Storage } from '../../../storage/index.js';
import { type Binding, bindingOf, bindings, inlined } from '../binding.js';
import { type ClassOf, inOrder, type OrderBys, type SelectBuilder, type Selection } from '../internals.js';
import { translated } from './where.js';

/** A result that must not be NULL, unless its row's key is, as in a join that found nothing. */
interface Required {
  readonly key: string;
  readonly storage: Storage;
}

/** How many loads of entities each builder has under way. Raw results and subqueries keep their columns' types. */
const loads = new WeakMap<SelectBuilder, number>();

const requiredResults = new WeakMap<SelectBuilder, Map<string, Required>>();

export function selecting(Base: ClassOf<SelectBuilder>): ClassOf<SelectBuilder> {
  return class extends Base {
    override buildWhere(where: unknown, metadata: EntityMetadata, alias: string, prefix?: string): string {
      return super.buildWhere(translated(this, where, metadata, prefix), metadata, alias, prefix);
    }

    /** The types allow `{ total: { amount: 'DESC' } }`, which TypeORM would take for ascending. */
    override buildOrder(
      order: ObjectLiteral,
      metadata: EntityMetadata,
      alias: string,
      prefix?: string,
    ): void {
      for (const [name, given] of Object.entries<unknown>(order)) {
        const binding = bindingOf(
          metadata.findColumnWithPropertyPathStrict(prefix ? `${prefix}.${name}` : name),
        );
        const keys = typeof given === 'object' ? Object.keys(given ?? {}) : [];
        if (binding && keys.some((key) => key !== 'direction' && key !== 'nulls')) {
          throw invalidArgument(
            `The order of ${binding.storage.label}`,
            "must be 'ASC' or 'DESC', for the whole value",
          );
        }
      }
      super.buildOrder(order, metadata, alias, prefix);
    }

    override buildEscapedEntityColumnSelects(alias: string, metadata: EntityMetadata): Selection[] {
      const stock = super.buildEscapedEntityColumnSelects(alias, metadata);
      if (!loads.get(this)) return stock;
      const isOwn = ({ aliasName }: Selection): boolean =>
        !this.expressionMap.selects.some((each) => each.aliasName === aliasName);
      const columns = new Map(
        metadata.columns.map((column) => [
          `${this.escape(alias)}.${this.escape(column.databaseName)}`,
          column,
        ]),
      );
      const key = stock.find(({ selection }) => columns.get(selection)?.isPrimary)?.aliasName ?? '';
      return stock.map((item) => {
        const column = columns.get(item.selection);
        const binding = column && isOwn(item) ? bindings.get(column) : undefined;
        if (binding === undefined) return item;
        const { storage } = binding;
        if (column?.isNullable === false)
          requiredResults.get(this)?.set(item.aliasName ?? '', { key, storage });
        return { ...item, selection: inlined(this, binding, storage.selection, alias) };
      });
    }

    /** A table that was not made from the entity may allow NULL where the entity does not. */
    override async loadRawResults(runner: unknown): Promise<ObjectLiteral[]> {
      const results = new Map<string, Required>();
      requiredResults.set(this, results);
      const rows = await super.loadRawResults(runner);
      for (const [name, { key, storage }] of results) {
        if (rows.some((row) => row[name] === null && row[key] !== null)) {
          throw ofStoredValue(storage, required(storage.domain.descriptor.name));
        }
      }
      return rows;
    }

    override createOrderByExpression(): string {
      const order = byValue(this, (key) => key);
      return inOrder(this, order, () => super.createOrderByExpression());
    }

    /** TypeORM loads a page of joined rows through a clone. */
    override clone(): SelectBuilder {
      const clone = super.clone();
      if (loads.get(this)) loads.set(clone, 1);
      return clone;
    }

    override async executeEntitiesAndRawResults(runner: unknown): Promise<unknown> {
      const restore = selectOrder(this);
      loads.set(this, (loads.get(this) ?? 0) + 1);
      try {
        return await super.executeEntitiesAndRawResults(runner);
      } finally {
        loads.set(this, (loads.get(this) ?? 1) - 1);
        restore?.();
      }
    }
  };
}

/** DISTINCT, which TypeORM also uses to page through joins, can sort only by what is selected. Gives the way back. */
function selectOrder(builder: SelectBuilder): (() => void) | undefined {
  const { expressionMap } = builder;
  const { orderBys, selects, skip, take, joinAttributes, selectDistinct } = expressionMap;
  const isPaged = (Boolean(skip) || Boolean(take)) && joinAttributes.length > 0;
  if (loads.get(builder) || (!isPaged && !selectDistinct)) return undefined;
  const extended = [...selects];
  expressionMap.orderBys = byValue(builder, (selection) => {
    const aliasName = `domain_order_${extended.length}`;
    extended.push({ selection, aliasName });
    return aliasName;
  });
  expressionMap.selects = extended;
  return () => void Object.assign(expressionMap, { orderBys, selects });
}

function sortedBy({ expressionMap }: SelectBuilder, key: string): [Binding, alias: string] | undefined {
  const [name, ...path] = key.split('.');
  const alias = expressionMap.aliases.find((each) => each.name === name && each.hasMetadata);
  const column = alias?.metadata.findColumnWithPropertyPathStrict(path.join('.'));
  const binding = column && bindings.get(column);
  return alias && binding && [binding, alias.name];
}

/** The builder's order, with each domain column replaced by the keys that sort it. */
function byValue(builder: SelectBuilder, nameOf: (expression: string) => string): OrderBys {
  const entries = Object.entries(builder.expressionMap.allOrderBys).flatMap(([key, direction]) => {
    const [binding, alias] = sortedBy(builder, key) ?? [];
    const keys = binding
      ? orderOf(binding.storage).map((each) => nameOf(inlined(builder, binding, each, alias)))
      : [key];
    return keys.map((each) => [each, direction] as const);
  });
  return Object.fromEntries(entries);
}
