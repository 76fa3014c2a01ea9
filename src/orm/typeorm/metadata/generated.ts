// Loads the columns that the database generates and returns from an INSERT or UPDATE.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { bindings, companions } from '../binding.js';
import type { ColumnMetadata } from '../internals.js';

export function isSetByDatabase(column: ColumnMetadata): boolean {
  const isAudit = bindings.get(column)?.declaration.audit !== undefined;
  return isAudit || column.isGenerated || column.default !== undefined || column.asExpression !== undefined;
}

/**
 * Converts the stored forms in a returned row to values. Domain columns that only repeat what was written are left out.
 */
export function loadReturnedRow(entity: EntityMetadata, row: ObjectLiteral): ObjectLiteral {
  const entries = Object.entries(row).flatMap(([name, raw]: [string, unknown]) => {
    const column = entity.findColumnWithDatabaseName(name);
    const storage = column && bindings.get(column)?.storage;
    if (storage === undefined) return column && companions.has(column) ? [] : [[name, raw]];
    // `returning('*')` returns an amount without its currency, and such a result can't be loaded.
    const isComplete = storage.selection === storage.fetchSql || String(raw).includes(' ');
    return isComplete && isSetByDatabase(column as ColumnMetadata)
      ? [[name, raw === null ? null : storage.fromSelection(raw)]]
      : [];
  });
  return Object.fromEntries(entries) as ObjectLiteral;
}
