// nestjs-paginate builds its SQL with a builder's protected methods, and so would compare stored forms. These patches
// make its filters compare by value, and reject what it would get wrong.
import type { EntityMetadata } from 'typeorm';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import type { Storage } from '../../../storage/index.js';
import { type Binding, bindingOf, bindings } from '../binding.js';
import { typeOrmFormOf } from '../forms.js';
import type { Builder, ClassOf, SelectBuilder } from '../internals.js';
import { InstanceChecker } from '../peer.js';
import { toRawOperator } from './where.js';

/** The start of the cursor's SQL for each sort column. The group is the column's path. */
const CURSOR_COLUMN = /WHEN ([\w.]+) IS NULL THEN (?:CONCAT\()?'A'/g;

export function withPaginate(Base: ClassOf<SelectBuilder>): ClassOf<SelectBuilder> {
  return class extends Base {
    /** The conditions that TypeORM itself passes here have already been translated to `Raw`. */
    override getWherePredicateCondition(path: string, given: unknown): unknown {
      if (given === undefined || (InstanceChecker.isFindOperator(given) && given.type === 'raw'))
        return super.getWherePredicateCondition(path, given);
      rejectColumnGroup(this, path);
      const binding = findBinding(this, path);
      if (binding === undefined) return super.getWherePredicateCondition(path, given);
      // The result must be an object, because nestjs-paginate sets its `parameters`. Brackets do not use them.
      const condition = super.getWherePredicateCondition(path, toRawOperator(this, binding, given));
      return { operator: 'brackets', condition };
    }

    override createWhereConditionExpression(condition: unknown, alwaysWrap?: boolean): string {
      const { operator, parameters } = condition as { operator?: string; parameters?: string[] };
      const path =
        operator === 'ilike' ? parameters?.[0]?.replace(/^CAST\((.*) AS text\)$/, '$1') : undefined;
      const storage = path === undefined ? undefined : findBinding(this, path)?.storage;
      if (storage && !isSearchable(storage)) {
        const advice = 'Move it from searchableColumns to filterableColumns.';
        throw operationNotAllowed(storage.label, 'a search of its stored text', advice);
      }
      return super.createWhereConditionExpression(condition, alwaysWrap);
    }

    /** nestjs-paginate takes any object in its `where` for a relation, and joins it. */
    override join(direction: string, target: unknown, ...rest: unknown[]): void {
      const [alias = '', ...path] = typeof target === 'string' ? target.split('.') : [];
      const entity = path.length > 0 ? findEntity(this, alias) : undefined;
      const column = entity?.findColumnWithPropertyPathStrict(path.join('.'));
      const binding = column && !column.relationMetadata ? bindings.get(column) : undefined;
      if (binding) {
        const advice = 'It is not a relation. In the where option of nestjs-paginate, write Equal(value).';
        throw operationNotAllowed(binding.storage.label, 'a join', advice);
      }
      super.join(direction, target, ...rest);
    }

    override createOrderByExpression(): string {
      for (const { aliasName, selection } of this.expressionMap.selects) {
        if (aliasName === 'cursor') rejectCursor(this, selection);
        else if (aliasName?.startsWith('_polymorph_')) rejectColumnGroup(this, selection);
      }
      return super.createOrderByExpression();
    }
  };
}

/** A masked value is not searchable, because the search text would be logged. */
function isSearchable({ domain: { descriptor }, masked, options }: Storage): boolean {
  const hasCodes = descriptor.settings.choices?.some(({ code, value }) => code !== value) === true;
  return typeOrmFormOf(descriptor).isSearchable && !hasCodes && !masked && options.each !== true;
}

/** A cursor is made with `Number(property)`, which no value allows. */
function rejectCursor(builder: Builder, selection: string): void {
  for (const [, path = ''] of selection.matchAll(CURSOR_COLUMN)) {
    const label = findBinding(builder, path)?.storage.label;
    const advice =
      'Use offset paging, or sort by a @VirtualColumn that reads the same column as a plain number or Date.';
    if (label !== undefined) throw operationNotAllowed(label, 'a cursor of nestjs-paginate', advice);
  }
}

/** The group `a~b` becomes `COALESCE("alias"."a", "alias"."b")`. */
function rejectColumnGroup(builder: Builder, expression: string): void {
  const paths = /^COALESCE\((.*)\)$/.exec(expression)?.[1]?.replace(/["`]/g, '').split(', ') ?? [];
  for (const path of paths) {
    const label = findBinding(builder, path)?.storage.label;
    if (label !== undefined)
      throw operationNotAllowed(label, 'a group of columns with ~', 'Filter or sort by each column alone.');
  }
}

function findBinding(builder: Builder, path: string): Binding | undefined {
  const [alias = '', ...property] = path.split('.');
  return bindingOf(findEntity(builder, alias)?.findColumnWithPropertyPath(property.join('.')));
}

/** A builder inside `Brackets` has no aliases of its own, so its parents are searched too. */
function findEntity(builder: Builder | undefined, name: string): EntityMetadata | undefined {
  if (builder === undefined) return undefined;
  const aliases = builder.expressionMap.aliases.filter((alias) => alias.hasMetadata);
  return (
    aliases.find((alias) => alias.name === name)?.metadata ??
    aliases.map((alias) => followRelations(alias.metadata, alias.name, name)).find(Boolean) ??
    findEntity(builder.parentQueryBuilder, name)
  );
}

/** nestjs-paginate writes a condition before it adds the join, which it will name `<parent>_<relation>_rel`. */
function followRelations(entity: EntityMetadata, alias: string, name: string): EntityMetadata | undefined {
  if (alias === name) return entity;
  if (!name.startsWith(`${alias}_`)) return undefined;
  return entity.relations
    .map((each) => followRelations(each.inverseEntityMetadata, `${alias}_${each.propertyPath}_rel`, name))
    .find(Boolean);
}
