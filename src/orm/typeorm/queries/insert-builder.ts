// INSERT: fills in defaults, and keeps each value's columns together.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { rulesOf } from '../../../domain/descriptor.js';
import { operationNotAllowed, required } from '../../../domain/errors/issues.js';
import { completed, unitsFor } from '../../../model/dependent.js';
import { type Held, ofProperty } from '../../../storage/index.js';
import { Uuid } from '../../../values/text/identifiers/uuid.js';
import { type Binding, bindingsOf, companionsIn } from '../binding.js';
import { stateOf } from '../metadata/companions.js';
import { isMadeByDatabase } from '../metadata/generated.js';
import { type ClassOf, entityOf, type InsertBuilder } from '../internals.js';

export function inserting(Base: ClassOf<InsertBuilder>): ClassOf<InsertBuilder> {
  return class extends Base {
    override createInsertExpression(): string {
      const entity = entityOf(this);
      if (entity === undefined) return super.createInsertExpression();
      const { expressionMap } = this;
      const all = bindingsOf(entity);
      addCompanions(this, entity);
      const isUpsert = expressionMap.onIgnore || (expressionMap.onUpdate as unknown) !== undefined;
      try {
        for (const binding of all) binding.filled = new Map();
        this.getValueSets().forEach((row, index) => {
          fill(entity, all, row, expressionMap.insertColumns);
          for (const { filled, columns, storage } of all) {
            // An upsert may meet a row that has other values. Only a key is needed, to read that row back.
            const isKept = !isUpsert || (columns[0].isPrimary && storage.dialect !== 'postgres');
            if (isKept && filled?.has(row))
              columns[0].setEntityValue((expressionMap.locallyGenerated[index] ??= {}), filled.get(row));
          }
        });
        return super.createInsertExpression();
      } finally {
        for (const binding of all) binding.filled = undefined;
      }
    }
  };
}

const valueIn = ({ columns }: Binding, row: ObjectLiteral): unknown => columns[0].getEntityValue(row);

/** Gives a row its defaults, and a shared `Currency` or `Unit` the one that its amounts are in. */
function fill(
  entity: EntityMetadata,
  all: readonly Binding[],
  row: ObjectLiteral,
  listed: readonly string[],
): void {
  const fillSymbols = (): void => {
    for (const companion of companionsIn(entity)) {
      const { agreed, absent } = stateOf(companion, row);
      const owner = absent.find(({ columns }) => columns[0] === companion.column);
      if (owner && agreed !== undefined && valueIn(owner, row) === undefined)
        owner.filled?.set(row, owner.storage.check(agreed));
    }
  };
  const written = all.filter(({ columns: [column] }) =>
    listed.length > 0 ? listed.includes(column.propertyPath) : column.isInsert,
  );
  fillSymbols();
  for (const binding of new Set([...written.filter(({ field }) => !field.sources), ...written])) {
    const fallback = valueIn(binding, row) === undefined ? defaultOf(binding, all, row) : undefined;
    if (fallback !== undefined) binding.filled?.set(row, fallback);
  }
  fillSymbols();
  for (const binding of written) {
    const { columns, storage } = binding;
    if (valueIn(binding, row) === undefined && !columns[0].isNullable && !isMadeByDatabase(columns[0])) {
      throw ofProperty(storage, required(storage.domain.descriptor.name));
    }
  }
}

function defaultOf(binding: Binding, all: readonly Binding[], row: ObjectLiteral): Held | null | undefined {
  const { field, storage, columns, declared } = binding;
  const { domain } = storage;
  // TypeORM and the databases make only UUIDs of version 4.
  if (columns[0].generationStrategy === 'uuid') {
    const takesRandom = rulesOf(domain.descriptor, 'version').every(({ versions }) => versions.includes(4));
    return takesRandom ? undefined : Uuid.generate.call(domain as typeof Uuid);
  }
  if (field.fallback === undefined || columns[0].isGenerated || declared.options.sqlDefault !== undefined)
    return undefined;
  const input: unknown =
    typeof field.fallback === 'function' ? (field.fallback as () => unknown)() : field.fallback;
  if (input === null || field.sources === undefined) return input === null ? null : storage.check(input);
  const siblings = all.filter((each) => each.columns[0].embeddedMetadata === columns[0].embeddedMetadata);
  const holder = {
    ...row,
    ...Object.fromEntries(siblings.map((each) => [each.field.property, valueIn(each, row)])),
  };
  return storage.check(completed(field, input, unitsFor(field, holder)));
}

/** A list of columns that names an amount must name its currency too. */
function addCompanions({ expressionMap }: InsertBuilder, entity: EntityMetadata): void {
  const { insertColumns } = expressionMap;
  const overwrite = (expressionMap.onUpdate as Partial<typeof expressionMap.onUpdate> | undefined)?.overwrite;
  for (const { column, holders } of companionsIn(entity)) {
    const mains = holders.map(({ binding }) => binding.columns[0]);
    if (
      mains.some(({ propertyPath }) => insertColumns.includes(propertyPath)) &&
      !insertColumns.includes(column.propertyPath)
    ) {
      expressionMap.insertColumns = [...expressionMap.insertColumns, column.propertyPath];
    }
    if (!Array.isArray(overwrite)) continue;
    const isWritten = ({ databaseName }: typeof column): boolean => overwrite.includes(databaseName);
    const conflict = [expressionMap.onUpdate.conflict ?? []].flat();
    if (conflict.includes(column.databaseName)) continue;
    if (holders.length === 1 && mains.every((main) => conflict.includes(main.databaseName))) {
      // The unique index is over the value's columns together, or over its folded text alone.
      const kept =
        holders[0]?.binding.storage.columns[1]?.role === 'folded'
          ? conflict.filter((name) => name !== mains[0]?.databaseName)
          : conflict;
      expressionMap.onUpdate.conflict = [...kept, column.databaseName];
    }
    if (![column, ...mains].some(isWritten)) continue;
    const left = holders.filter(({ binding, index }) => index > 0 && !isWritten(binding.columns[0]));
    if (left.length > 0) {
      const labels = left.map(({ binding }) => binding.storage.label).join(' and ');
      const advice = `It shares the column ${column.databaseName}, which would be overwritten. Give it too, or use update.`;
      throw operationNotAllowed(labels, 'being left out of this upsert', advice);
    }
    if (!isWritten(column))
      expressionMap.onUpdate.overwrite = [...(expressionMap.onUpdate.overwrite ?? []), column.databaseName];
  }
}
