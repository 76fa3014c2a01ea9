// Sets the SQL type of each domain column for the dialect, and patches the column's metadata to work with values.
import type { EntityMetadata } from 'typeorm';
import { isValue } from '../../../domain/brand.js';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import { type Field, planOfClass } from '../../../model/plan.js';
import { type Dialect, storageOf } from '../../../storage/index.js';
import { type Binding, bindingOf, bindings, setColumnType } from '../binding.js';
import { createTransformer, patchKeyColumn, patchValueAccess } from './column-values.js';
import { bindCompanions } from './companions.js';
import { DeclarationCarrier } from '../column-declaration.js';
import { enumLabelsOf } from '../column-options.js';
import { ddlDefaultOf, pickOptions } from '../../shared/column-options.js';
import { validateForeignKey } from '../../shared/keys.js';
import type { ColumnMetadata } from '../internals.js';
import { differsFromParameter } from '../queries/relation-keys.js';
import { override } from '../../shared/override.js';

export function bindEntities(entities: readonly EntityMetadata[], dialect: Dialect): void {
  for (const entity of entities) {
    const newBindings = entity.columns.flatMap((column) => {
      const carrier = column.transformer;
      return carrier instanceof DeclarationCarrier && carrier.role === 'value'
        ? bindColumn(entity, column, carrier, dialect)
        : [];
    });
    bindCompanions(entity, newBindings, entities);
  }
  const keys = new Set<ColumnMetadata>();
  for (const entity of entities) {
    for (const column of entity.columns) {
      if (column.isPrimary && bindings.has(column)) keys.add(column);
      if (column.referencedColumn && bindingOf(column)) {
        bindForeignKey(column, column.referencedColumn);
        keys.add(column.referencedColumn);
      }
    }
    const [key, secondKey] = entity.primaryColumns;
    const label = bindingOf(key)?.storage.label;
    if (key === undefined || label === undefined) continue;
    if (entity.treeType !== undefined) {
      throw invalidDeclaration(
        label,
        'a tree repository compares keys with ===. Give a @Tree entity a plain key',
      );
    }
    if (secondKey) continue;
    override(
      entity,
      'ensureEntityIdMap',
      (original) => (id: unknown) => (isValue(id) ? key.createValueMap(id) : original(id)),
    );
  }
  keys.forEach(patchKeyColumn);
}

function bindColumn(
  entity: EntityMetadata,
  column: ColumnMetadata,
  { declaration }: DeclarationCarrier,
  dialect: Dialect,
): Binding {
  const { owner, domain } = declaration;
  const indexed =
    column.isPrimary ||
    column.referencedColumn !== undefined ||
    [...entity.indices, ...entity.uniques].some(({ columns }) => columns.includes(column));
  const label = `${entity.targetName}.${column.propertyPath}`;
  const storage = storageOf(domain, dialect, {
    ...declaration.storage,
    ...pickOptions(declaration.options, ['array', 'zone', 'unsigned']),
    enum: enumLabelsOf(declaration.options),
    hasSqliteTimeTypes: true,
    label,
    indexed,
    column: column.databaseName,
  });
  const field = planOfClass(owner).byProperty.get(column.propertyName) as Field;
  const binding: Binding = { declaration, field, storage, columns: [column] };
  bindings.set(column, binding);
  setColumnType(column, storage.columns[0]);
  if (column.default === undefined && !column.isGenerated) {
    const stored = ddlDefaultOf(binding.storage, binding.field.defaultInput);
    if (stored !== undefined) column.default = stored;
  }
  patchValueAccess(binding);
  return binding;
}

function bindForeignKey(column: ColumnMetadata, referenced: ColumnMetadata): void {
  const [own, key] = [bindings.get(column), bindingOf(referenced)];
  validateForeignKey(own?.storage, key?.storage);
  if (key === undefined) return;
  if (differsFromParameter(key.storage)) {
    const problem = `TypeORM would miss its rows, because a relation refers to it and it has a zone or an SQLite time type. Use its default column, or a plain @Column`;
    throw invalidDeclaration(key.storage.label, problem);
  }
  setColumnType(column, key.storage.columns[0]);
  if (own === undefined) column.transformer = createTransformer(key.storage, null);
}
