// Patches SELECT to fetch values without losing digits, and to filter and sort by value.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { invalidArgument, required } from '../../../domain/errors/issues.js';
import { storedValueError, type Storage } from '../../../storage/index.js';
import { bindingOf, bindings, renderColumnSql } from '../binding.js';
import {
  type ClassOf,
  type ColumnMetadata,
  type SelectBuilder,
  type Selection,
  withOrderBy,
} from '../internals.js';
import { patchReplaced } from '../guard/watch.js';
import { isKeyQuery, markRunner, requireBindableKey, textKeyOf } from './relation-keys.js';
import { type ResultColumn, translateSelectOrder } from './select-order.js';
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
  const original = Base.prototype as SelectBuilder;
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
      const loadsKeys = isKeyQuery(this);
      if (!loadsKeys && !activeLoads.get(this)) return selections;
      const isAutomatic = ({ aliasName }: Selection): boolean =>
        !this.expressionMap.selects.some((each) => each.aliasName === aliasName);
      const columns = mapColumnsBySql(this, alias, metadata);
      const key = selections.find(({ selection }) => columns.get(selection)?.isPrimary)?.aliasName ?? '';
      return selections.map((item) => {
        const column = columns.get(item.selection);
        if (loadsKeys) requireBindableKey(this, column);
        if (column === undefined || (!loadsKeys && !isAutomatic(item))) return item;
        const binding = bindings.get(column) ?? textKeyOf(column);
        if (binding === undefined) return item;
        const { storage } = binding;
        if (!loadsKeys && !column.isNullable && bindings.has(column))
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
      // A raw query that merges rows can sort only by what it selects, so a name there stays as it is.
      const { selectDistinct, selectDistinctOn, groupBys } = this.expressionMap;
      const mergesRows = selectDistinct || selectDistinctOn.length > 0 || groupBys.length > 0;
      const keepsNames = mergesRows && !activeLoads.get(this);
      const order = translateSelectOrder(
        this,
        () => (keepsNames ? [] : listResults(this, original)),
        (key) => key,
      );
      return withOrderBy(this, order, () => super.createOrderByExpression());
    }

    /** TypeORM uses a clone to load a page of joined rows, so the clone counts as loading too. */
    override clone(): SelectBuilder {
      const clone = super.clone();
      if (activeLoads.get(this)) activeLoads.set(clone, 1);
      return clone;
    }

    override async executeEntitiesAndRawResults(runner: object): Promise<unknown> {
      const restore = selectSortKeys(this, original);
      activeLoads.set(this, (activeLoads.get(this) ?? 0) + 1);
      try {
        return await super.executeEntitiesAndRawResults(markRunner(this, runner));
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
function selectSortKeys(builder: SelectBuilder, original: SelectBuilder): (() => void) | undefined {
  const { expressionMap } = builder;
  const { orderBys, selects, skip, take, joinAttributes, selectDistinct } = expressionMap;
  const isPaged = (Boolean(skip) || Boolean(take)) && joinAttributes.length > 0;
  if (activeLoads.get(builder) || (!isPaged && !selectDistinct)) return undefined;
  const extended = [...selects];
  expressionMap.orderBys = translateSelectOrder(
    builder,
    () => listResults(builder, original),
    (selection) => {
      const aliasName = `domain_order_${extended.length}`;
      extended.push({ selection, aliasName });
      return aliasName;
    },
  );
  expressionMap.selects = extended;
  return () => void Object.assign(expressionMap, { orderBys, selects });
}

function mapColumnsBySql(
  builder: SelectBuilder,
  alias: string,
  metadata: EntityMetadata,
): Map<string, ColumnMetadata> {
  return new Map(
    metadata.columns.map((column) => [
      `${builder.escape(alias)}.${builder.escape(column.databaseName)}`,
      column,
    ]),
  );
}

/** Lists the columns of entities that a builder selects, in their order. `original` has TypeORM's own methods. */
function listResults(builder: SelectBuilder, original: SelectBuilder): ResultColumn[] {
  const { mainAlias, joinAttributes, selects } = builder.expressionMap;
  return [mainAlias, ...joinAttributes.map(({ alias }) => alias)].flatMap((table): ResultColumn[] => {
    if (table?.hasMetadata !== true) {
      const isSelected = table !== mainAlias && selects.some(({ selection }) => selection === table?.name);
      return isSelected ? [{ name: '*', alias: '', column: undefined }] : [];
    }
    const { name: alias, metadata } = table;
    const columns = mapColumnsBySql(builder, alias, metadata);
    return original.buildEscapedEntityColumnSelects
      .call(builder, alias, metadata)
      .map(({ selection, aliasName = '' }) => ({ name: aliasName, alias, column: columns.get(selection) }));
  });
}
