// Copies what a declaration leaves open from the existing column, so that TypeORM finds no difference there.
import type { TableColumn } from 'typeorm';
import { tryRead } from '../../../domain/errors/error.js';
import { type Binding, bindingOf, bindings, companions, sqlTypes } from '../binding.js';
import { companionOptionsOf } from '../column-declaration.js';
import type { ColumnMetadata } from '../internals.js';
import { pickOptions } from '../../shared/column-options.js';

type FindColumn = (column: ColumnMetadata | undefined) => TableColumn | undefined;

/** Only TypeORM 0.3 has `width` and `zerofill`. */
const SIZES = ['length', 'precision', 'scale', 'width', 'zerofill'];

/**
 * Changes a column's metadata for one run of the schema builder, and returns a function that changes it back. A new
 * foreign key follows the existing key, because MySQL needs the same type and collation on both sides.
 */
export function adoptColumn(column: ColumnMetadata, find: FindColumn): () => void {
  const own = find(column);
  const found = own ?? find(column.referencedColumn);
  if (found === undefined) return () => undefined;
  const changes = {
    ...Object.fromEntries(SIZES.map((key) => [key, Reflect.get(found, key) as unknown])),
    ...(!statesCollation(column) && { charset: found.charset, collation: found.collation }),
    ...(own && {
      ...adoptLabels(column, own),
      ...adoptDefault(column, own),
      ...adoptCompanion(column, own, find),
    }),
  };
  const before = Object.fromEntries(
    Object.keys(changes).map((key) => [key, Reflect.get(column, key) as unknown]),
  );
  const type = sqlTypes.get(column) ?? found.type;
  Object.assign(column, changes);
  // MariaDB reports a `json` column as `longtext`, and TypeORM allows for that itself.
  if (type !== 'json' || found.type !== 'longtext') sqlTypes.set(column, found.type);
  return () => {
    Object.assign(column, before);
    sqlTypes.set(column, type);
  };
}

function statesCollation(column: ColumnMetadata): boolean {
  const stated = [
    bindingOf(column)?.declaration.options,
    ...(companions.get(column)?.properties ?? []).map(({ binding: { declaration, storage }, index }) => {
      const role = storage.columns[index]?.role ?? 'value';
      return role === 'value' ? undefined : companionOptionsOf(declaration.options, role);
    }),
  ];
  return stated.some((options = {}) =>
    Object.values(pickOptions(options, ['charset', 'collation'])).some(Boolean),
  );
}

/** An enum type keeps its name and the order of its labels. New labels go last. */
function adoptLabels(column: ColumnMetadata, found: TableColumn): object {
  if (found.enum === undefined || column.enum === undefined) return {};
  return {
    enum: [...new Set([...found.enum, ...column.enum.map(String)])],
    enumName: column.enumName ?? found.enumName,
  };
}

/** A default that is applied in code neither removes the column's own default, nor adds one that was not asked for. */
function adoptDefault(column: ColumnMetadata, found: TableColumn): object {
  const binding = bindings.get(column);
  if (binding?.field.defaultInput === undefined || typeof column.default === 'function') return {};
  const existing = found.default as string | null | undefined;
  if (existing === undefined || existing === null)
    return binding.declaration.options.default === undefined ? { default: undefined } : {};
  return column.default === undefined && !isOtherDefault(binding, existing)
    ? { default: () => existing }
    : {};
}

/** Whether the column's default is a constant, and not the same value as the property's default. */
function isOtherDefault({ storage, field: { defaultInput } }: Binding, existing: string): boolean {
  if (typeof defaultInput === 'function') return false;
  if (defaultInput === null) return true;
  const { value: differs } = tryRead(() => {
    const [, ...units] = storage.toColumns(defaultInput);
    const text = existing.replace(/^'(.*)'$/s, '$1').replaceAll("''", "'");
    const [stored, declared] = [
      [storage.fromColumns(text, ...units)].flat(),
      [storage.readInput(defaultInput)].flat(),
    ];
    return stored.length !== declared.length || stored.some((value, index) => !value.equals(declared[index]));
  });
  return differs === true;
}

/** No option states the default of a currency or unit column, or lets it alone allow NULL. So it keeps both. */
function adoptCompanion(column: ColumnMetadata, found: TableColumn, find: FindColumn): object {
  const properties = bindings.has(column) ? undefined : companions.get(column)?.properties;
  if (properties === undefined) return {};
  const amountsStay = properties.every(
    ({ binding: { columns } }) => find(columns[0])?.isNullable === columns[0].isNullable,
  );
  const existing = found.default as string | null | undefined;
  return {
    isNullable: column.isNullable || (found.isNullable && amountsStay),
    default: typeof existing === 'string' ? () => existing : undefined,
  };
}
