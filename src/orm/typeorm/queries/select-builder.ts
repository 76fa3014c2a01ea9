// Patches SELECT to fetch values without losing digits, and to filter and sort by value.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { invalidArgument, required } from '../../../domain/errors/issues.js';
import { storedValueError, sortKeysOf, type Storage } from '../../../storage/index.js';
import { type Binding, bindingOf, bindings, renderColumnSql } from '../binding.js';
import {
  type ClassOf,
  type OrderBys,
  type SelectBuilder,
  type Selection,
  withOrderBy,
} from '../internals.js';
import { patchReplaced } from '../guard/watch.js';
import { translateWhere } from './where.js';

/** A result column that must not be NULL, unless the row's key is NULL too, as in an outer join without a match. */
interface RequiredResult {
  readonly key: string;
  readonly storage: Storage;
}

/**
 * The number of entity loads that each builder is running. Only these loads select `storage.selection`. Raw results and
 * subqueries keep the columns' own SQL types.
 */
const activeLoads = new WeakMap<SelectBuilder, number>();

const requiredResults = new WeakMap<SelectBuilder, Map<string, RequiredResult>>();

export function withDomainSelect(Base: ClassOf<SelectBuilder>): ClassOf<SelectBuilder> {
  return class DomainSelect extends Base {
    override buildWhere(where: unknown, metadata: EntityMetadata, alias: string, prefix?: string): string {
      return super.buildWhere(translateWhere(this, where, metadata, prefix), metadata, alias, prefix);
    }

    /** Rejects `{ total: { amount: 'DESC' } }`. The types allow it, but TypeORM would sort in ascending order. */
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
      const selections = super.buildEscapedEntityColumnSelects(alias, metadata);
      if (!activeLoads.get(this)) return selections;
      const isAutomatic = ({ aliasName }: Selection): boolean =>
        !this.expressionMap.selects.some((each) => each.aliasName === aliasName);
      const columns = new Map(
        metadata.columns.map((column) => [
          `${this.escape(alias)}.${this.escape(column.databaseName)}`,
          column,
        ]),
      );
      const key = selections.find(({ selection }) => columns.get(selection)?.isPrimary)?.aliasName ?? '';
      return selections.map((item) => {
        const column = columns.get(item.selection);
        const binding = column && isAutomatic(item) ? bindings.get(column) : undefined;
        if (binding === undefined) return item;
        const { storage } = binding;
        if (column?.isNullable === false)
          requiredResults.get(this)?.set(item.aliasName ?? '', { key, storage });
        return { ...item, selection: renderColumnSql(this, binding, storage.selection, alias) };
      });
    }

    /** Rejects NULL in a required property. A table that was not generated from the entity may allow NULL there. */
    override async loadRawResults(runner: unknown): Promise<ObjectLiteral[]> {
      const isLoadChanged =
        this.executeEntitiesAndRawResults !== DomainSelect.prototype.executeEntitiesAndRawResults;
      if (isLoadChanged && this.expressionMap.queryEntity && !activeLoads.get(this))
        throw patchReplaced('SelectQueryBuilder.executeEntitiesAndRawResults');
      const results = new Map<string, RequiredResult>();
      requiredResults.set(this, results);
      const rows = await super.loadRawResults(runner);
      for (const [name, { key, storage }] of results) {
        if (rows.some((row) => row[name] === null && row[key] !== null)) {
          throw storedValueError(storage, required(storage.domain.descriptor.name));
        }
      }
      return rows;
    }

    override getQueryAndParameters(): unknown {
      const isLoadChanged = this.loadRawResults !== DomainSelect.prototype.loadRawResults;
      if (isLoadChanged && activeLoads.get(this) && !requiredResults.has(this))
        throw patchReplaced('SelectQueryBuilder.loadRawResults');
      return super.getQueryAndParameters();
    }

    override createOrderByExpression(): string {
      const order = translateSelectOrder(this, (key) => key);
      return withOrderBy(this, order, () => super.createOrderByExpression());
    }

    /** TypeORM uses a clone to load a page of joined rows, so the clone counts as loading too. */
    override clone(): SelectBuilder {
      const clone = super.clone();
      if (activeLoads.get(this)) activeLoads.set(clone, 1);
      return clone;
    }

    override async executeEntitiesAndRawResults(runner: unknown): Promise<unknown> {
      const restore = selectSortKeys(this);
      activeLoads.set(this, (activeLoads.get(this) ?? 0) + 1);
      try {
        return await super.executeEntitiesAndRawResults(runner);
      } finally {
        activeLoads.set(this, (activeLoads.get(this) ?? 1) - 1);
        restore?.();
      }
    }
  };
}

/**
 * Adds the sort keys to the selection, because SELECT DISTINCT can sort only by what it selects. TypeORM also uses
 * DISTINCT to page through joins. Returns a function that undoes the change.
 */
function selectSortKeys(builder: SelectBuilder): (() => void) | undefined {
  const { expressionMap } = builder;
  const { orderBys, selects, skip, take, joinAttributes, selectDistinct } = expressionMap;
  const isPaged = (Boolean(skip) || Boolean(take)) && joinAttributes.length > 0;
  if (activeLoads.get(builder) || (!isPaged && !selectDistinct)) return undefined;
  const extended = [...selects];
  expressionMap.orderBys = translateSelectOrder(builder, (selection) => {
    const aliasName = `domain_order_${extended.length}`;
    extended.push({ selection, aliasName });
    return aliasName;
  });
  expressionMap.selects = extended;
  return () => void Object.assign(expressionMap, { orderBys, selects });
}

function findSortedBinding(
  { expressionMap }: SelectBuilder,
  key: string,
): [Binding, alias: string] | undefined {
  const [name, ...path] = key.split('.');
  const alias = expressionMap.aliases.find((each) => each.name === name && each.hasMetadata);
  const column = alias?.metadata.findColumnWithPropertyPathStrict(path.join('.'));
  const binding = column && bindings.get(column);
  return alias && binding && [binding, alias.name];
}

/** Returns the builder's ORDER BY, with each domain column replaced by its sort keys. */
function translateSelectOrder(builder: SelectBuilder, nameOf: (expression: string) => string): OrderBys {
  const entries = Object.entries(builder.expressionMap.allOrderBys).flatMap(([key, direction]) => {
    const [binding, alias] = findSortedBinding(builder, key) ?? [];
    const keys = binding
      ? sortKeysOf(binding.storage).map((each) => nameOf(renderColumnSql(builder, binding, each, alias)))
      : [key];
    return keys.map((each) => [each, direction] as const);
  });
  return Object.fromEntries(entries);
}
