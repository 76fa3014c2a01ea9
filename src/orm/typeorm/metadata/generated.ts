// What the database hands back from a write.
import type { EntityMetadata, ObjectLiteral } from 'typeorm';
import { bindings, companions } from '../binding.js';
import type { ColumnMetadata } from '../internals.js';

export function isMadeByDatabase(column: ColumnMetadata): boolean {
  return column.isGenerated || column.default !== undefined || column.asExpression !== undefined;
}

/** A returned row with values in place of stored forms. A column that only echoes the write is left out. */
export function returnedValues(entity: EntityMetadata, row: ObjectLiteral): ObjectLiteral {
  const entries = Object.entries(row).flatMap(([name, raw]: [string, unknown]) => {
    const column = entity.findColumnWithDatabaseName(name);
    const storage = column && bindings.get(column)?.storage;
    if (storage === undefined) return column && companions.has(column) ? [] : [[name, raw]];
    // `returning('*')` gives an amount apart from its currency.
    const isWhole = storage.selection === storage.fetched || String(raw).includes(' ');
    return isWhole && isMadeByDatabase(column as ColumnMetadata)
      ? [[name, raw === null ? null : storage.fromSelection(raw)]]
      : [];
  });
  return Object.fromEntries(entries) as ObjectLiteral;
}
