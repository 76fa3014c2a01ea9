// Patches INSERT to fill in defaults, and to write all the columns of a value together.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { rulesOf } from '../../../domain/descriptor.js';
import { operationNotAllowed, required } from '../../../domain/errors/issues.js';
import { addUnits, resolveUnits } from '../../../model/unit-sources.js';
import { type PropertyValue, propertyError } from '../../../storage/index.js';
import { Uuid } from '../../../values/text/identifiers/uuid.js';
import { type AuditClock, createAuditClock } from '../audit/audit-clock.js';
import { advanceOnUpsert } from '../audit/audit-upsert.js';
import { type Binding, bindingsOf, companionColumnsOf } from '../binding.js';
import { resolveCompanion } from '../metadata/companions.js';
import { isSetByDatabase } from '../metadata/generated.js';
import { type ClassOf, entityOf, type InsertBuilder } from '../internals.js';
import { compareChangesByValue } from './upsert-changes.js';

export function withDomainInsert(Base: ClassOf<InsertBuilder>): ClassOf<InsertBuilder> {
  return class extends Base {
    override createInsertExpression(): string {
      const entity = entityOf(this);
      if (entity === undefined) return super.createInsertExpression();
      const { expressionMap } = this;
      const entityBindings = bindingsOf(entity);
      const clock = createAuditClock();
      addCompanionsToInsert(this, entity);
      addAuditTimesToInsert(this, entityBindings);
      const isUpsert = expressionMap.onIgnore || (expressionMap.onUpdate as unknown) !== undefined;
      try {
        for (const binding of entityBindings) binding.insertDefaults = new Map();
        this.getValueSets().forEach((row, index) => {
          fillDefaults(entity, entityBindings, row, expressionMap.insertColumns, clock);
          for (const { insertDefaults, columns, storage } of entityBindings) {
            // An upsert may hit an existing row with other values, so its defaults are not copied to the entity. The
            // exception is the key, which TypeORM needs to reload the row.
            const isCopiedToEntity = !isUpsert || (columns[0].isPrimary && storage.dialect !== 'postgres');
            if (isCopiedToEntity && insertDefaults?.has(row))
              columns[0].setEntityValue(
                (expressionMap.locallyGenerated[index] ??= {}),
                insertDefaults.get(row),
              );
          }
        });
        const statement = compareChangesByValue(this, entityBindings, super.createInsertExpression());
        return advanceOnUpsert(this, entity, statement, clock);
      } finally {
        for (const binding of entityBindings) binding.insertDefaults = undefined;
      }
    }
  };
}

const getRowValue = ({ columns }: Binding, row: ObjectLiteral): unknown => columns[0].getEntityValue(row);

const startsAtCurrentTime = ({ columns: [column] }: Binding): boolean =>
  column.isCreateDate || column.isUpdateDate;

/** Adds the audit times to an INSERT's own list of columns. The database would fill them in its session's zone. */
function addAuditTimesToInsert({ expressionMap }: InsertBuilder, entityBindings: readonly Binding[]): void {
  const { insertColumns, valuesSet } = expressionMap;
  if (insertColumns.length === 0 || valuesSet === undefined) return;
  const times = entityBindings.filter((each) => startsAtCurrentTime(each) && each.columns[0].isInsert);
  expressionMap.insertColumns = [
    ...new Set([...insertColumns, ...times.map(({ columns }) => columns[0].propertyPath)]),
  ];
}

/**
 * Fills in a row's defaults. A missing `Currency` or `Unit` property is taken from the amounts that share its column.
 */
function fillDefaults(
  entity: EntityMetadata,
  entityBindings: readonly Binding[],
  row: ObjectLiteral,
  insertColumns: readonly string[],
  clock: AuditClock,
): void {
  const fillCurrenciesAndUnits = (): void => {
    for (const companion of companionColumnsOf(entity)) {
      const { agreed, omitted } = resolveCompanion(companion, row);
      const owner = omitted.find(({ columns }) => columns[0] === companion.column);
      if (owner && agreed !== undefined && getRowValue(owner, row) === undefined)
        owner.insertDefaults?.set(row, owner.storage.readInput(agreed));
    }
  };
  const written = entityBindings.filter(({ columns: [column] }) =>
    insertColumns.length > 0 ? insertColumns.includes(column.propertyPath) : column.isInsert,
  );
  fillCurrenciesAndUnits();
  for (const binding of new Set([...written.filter(({ field }) => !field.sources), ...written])) {
    const fallback =
      getRowValue(binding, row) === undefined
        ? createDefault(binding, entityBindings, row, clock)
        : undefined;
    if (fallback !== undefined) binding.insertDefaults?.set(row, fallback);
  }
  fillCurrenciesAndUnits();
  for (const binding of written) {
    const { columns, storage } = binding;
    if (getRowValue(binding, row) === undefined && !columns[0].isNullable && !isSetByDatabase(columns[0])) {
      throw propertyError(storage, required(storage.domain.descriptor.name));
    }
  }
}

function createDefault(
  binding: Binding,
  entityBindings: readonly Binding[],
  row: ObjectLiteral,
  clock: AuditClock,
): PropertyValue | null | undefined {
  const { field, storage, columns, declaration } = binding;
  const { domain } = storage;
  if (declaration.audit) return startsAtCurrentTime(binding) ? clock(binding) : undefined;
  // TypeORM and the databases generate only version 4 UUIDs, so any other version is generated here.
  if (columns[0].generationStrategy === 'uuid') {
    const allowsVersion4 = rulesOf(domain.descriptor, 'version').every(({ versions }) =>
      versions.includes(4),
    );
    return allowsVersion4 ? undefined : Uuid.generate.call(domain as typeof Uuid);
  }
  if (
    field.defaultInput === undefined ||
    columns[0].isGenerated ||
    declaration.options.sqlDefault !== undefined
  )
    return undefined;
  const input: unknown =
    typeof field.defaultInput === 'function' ? (field.defaultInput as () => unknown)() : field.defaultInput;
  if (input === null || field.sources === undefined) return input === null ? null : storage.readInput(input);
  const siblings = entityBindings.filter(
    (each) => each.columns[0].embeddedMetadata === columns[0].embeddedMetadata,
  );
  const siblingValues = {
    ...row,
    ...Object.fromEntries(siblings.map((each) => [each.field.property, getRowValue(each, row)])),
  };
  return storage.readInput(addUnits(field, input, resolveUnits(field, siblingValues)));
}

/**
 * Adds the companion columns to the column lists of an INSERT or upsert. A list with an amount needs its currency too.
 */
function addCompanionsToInsert({ expressionMap }: InsertBuilder, entity: EntityMetadata): void {
  const { insertColumns } = expressionMap;
  const overwrite = (expressionMap.onUpdate as Partial<typeof expressionMap.onUpdate> | undefined)?.overwrite;
  for (const { column, properties } of companionColumnsOf(entity)) {
    const valueColumns = properties.map(({ binding }) => binding.columns[0]);
    if (
      valueColumns.some(({ propertyPath }) => insertColumns.includes(propertyPath)) &&
      !insertColumns.includes(column.propertyPath)
    ) {
      expressionMap.insertColumns = [...expressionMap.insertColumns, column.propertyPath];
    }
    if (!Array.isArray(overwrite)) continue;
    const isWritten = ({ databaseName }: typeof column): boolean => overwrite.includes(databaseName);
    const conflict = [expressionMap.onUpdate.conflict ?? []].flat();
    if (conflict.includes(column.databaseName)) continue;
    if (
      properties.length === 1 &&
      valueColumns.every((valueColumn) => conflict.includes(valueColumn.databaseName))
    ) {
      // The unique index covers all of the value's columns or, for an `ignoreCase` domain, only the case-folded column.
      const kept =
        properties[0]?.binding.storage.columns[1]?.role === 'folded'
          ? conflict.filter((name) => name !== valueColumns[0]?.databaseName)
          : conflict;
      expressionMap.onUpdate.conflict = [...kept, column.databaseName];
    }
    if (![column, ...valueColumns].some(isWritten)) continue;
    const notWritten = properties.filter(({ binding, index }) => index > 0 && !isWritten(binding.columns[0]));
    if (notWritten.length > 0) {
      const labels = notWritten.map(({ binding }) => binding.storage.label).join(' and ');
      const advice = `It shares the column ${column.databaseName}, which would be overwritten. Give it too, or use update.`;
      throw operationNotAllowed(labels, 'being left out of this upsert', advice);
    }
    if (!isWritten(column))
      expressionMap.onUpdate.overwrite = [...(expressionMap.onUpdate.overwrite ?? []), column.databaseName];
  }
}
