// Gives each domain column its type on the dialect, and its behaviour.
import type { EntityMetadata } from 'typeorm';
import { isValue } from '../../../domain/brand.js';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import { type Field, planOfClass } from '../../../model/plan.js';
import { type Dialect, storageOf } from '../../../storage/index.js';
import { type Binding, bindingOf, bindings, shape } from '../binding.js';
import { acceptBareKeys, holdValues, transformerOf } from './column-values.js';
import { bindCompanions } from './companions.js';
import { Tag } from '../declared.js';
import { plainDefault } from '../../shared/declaring.js';
import { checkReference } from '../../shared/keys.js';
import type { ColumnMetadata } from '../internals.js';
import { override } from '../../shared/override.js';

export function bindEntities(entities: readonly EntityMetadata[], dialect: Dialect): void {
  for (const entity of entities) {
    const fresh = entity.columns.flatMap((column) => {
      const tag = column.transformer;
      return tag instanceof Tag && tag.role === 'value' ? bind(entity, column, tag, dialect) : [];
    });
    bindCompanions(entity, fresh, entities);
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
    const [key, other] = entity.primaryColumns;
    const label = bindingOf(key)?.storage.label;
    if (key === undefined || label === undefined) continue;
    if (entity.treeType !== undefined) {
      throw invalidDeclaration(
        label,
        'a tree repository compares keys with ===. Give a @Tree entity a plain key',
      );
    }
    if (other) continue;
    override(
      entity,
      'ensureEntityIdMap',
      (stock) => (id: unknown) => (isValue(id) ? key.createValueMap(id) : stock(id)),
    );
  }
  keys.forEach(acceptBareKeys);
}

function bind(entity: EntityMetadata, column: ColumnMetadata, { declared }: Tag, dialect: Dialect): Binding {
  const { owner, domain } = declared;
  const indexed =
    column.isPrimary ||
    column.referencedColumn !== undefined ||
    [...entity.indices, ...entity.uniques].some(({ columns }) => columns.includes(column));
  const label = `${entity.targetName}.${column.propertyPath}`;
  const storage = storageOf(domain, dialect, {
    ...declared.storage,
    label,
    indexed,
    column: column.databaseName,
  });
  const field = planOfClass(owner).byProperty.get(column.propertyName) as Field;
  const binding: Binding = { declared, field, storage, columns: [column] };
  bindings.set(column, binding);
  shape(column, storage.columns[0]);
  if (storage.columns[0].type === 'enum')
    column.enum = (domain.descriptor.settings.choices ?? []).map(({ code }) => code);
  if (column.default === undefined && !column.isGenerated) {
    const stored = plainDefault(binding.storage, binding.field.fallback);
    if (stored !== undefined) column.default = stored;
  }
  holdValues(binding);
  return binding;
}

function bindForeignKey(column: ColumnMetadata, referenced: ColumnMetadata): void {
  const [own, key] = [bindings.get(column), bindingOf(referenced)];
  checkReference(own?.storage, key?.storage);
  if (key === undefined) return;
  shape(column, key.storage.columns[0]);
  if (own === undefined) column.transformer = transformerOf(key.storage, null);
}
