// Companion columns store a value's currency, unit or case-folded text. The entity has no property for them.
import { type EntityMetadata, getMetadataArgsStorage, type ObjectLiteral } from 'typeorm';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import { override } from '../../shared/override.js';
import {
  isCurrencyOrUnit,
  type Column,
  companionName,
  type CompanionRole,
  sharedUnitMismatch,
  type ColumnValue,
} from '../../../storage/index.js';
import { type Binding, bindings, type Companion, companions, setColumnType } from '../binding.js';
import { isValueInput } from './column-values.js';
import { companionOptionsOf, DeclarationCarrier } from '../column-declaration.js';
import type { ColumnMetadata } from '../internals.js';

/** Links an entity's new bindings to their companion columns. Companions that name the same column are merged. */
export function bindCompanions(
  entity: EntityMetadata,
  newBindings: readonly Binding[],
  entities: readonly EntityMetadata[],
): void {
  const withoutFrom = newBindings.filter(({ field }) => field.sources === undefined);
  for (const binding of new Set([...withoutFrom, ...newBindings])) {
    binding.storage.columns.forEach((spec, index) => {
      if (spec.role === 'value') return;
      const own = findDeclaredColumn(entity, binding, spec.role);
      const column = findSourceColumn(entity, binding, spec.role) ?? chooseColumnToKeep(entity, own);
      if (column !== own) for (const each of entities) replaceColumn(each, own, column);
      const companion = companions.get(column) ?? createCompanion(column, binding, spec);
      if (!bindings.has(column) && !own.isNullable) column.isNullable = false;
      companion.properties.push({ binding, index });
      binding.columns.push(column);
    });
  }
}

function findSiblingColumn(
  entity: EntityMetadata,
  { columns: [valueColumn] }: Binding,
  property: string | undefined,
): ColumnMetadata | undefined {
  return entity.columns.find(
    (each) => each.propertyName === property && each.embeddedMetadata === valueColumn.embeddedMetadata,
  );
}

function findDeclaredColumn(entity: EntityMetadata, binding: Binding, role: CompanionRole): ColumnMetadata {
  const name = companionName(binding.field.property, role);
  const column = findSiblingColumn(entity, binding, name);
  const { columns } = getMetadataArgsStorage();
  const isTaken = columns.some(
    (args) =>
      args.propertyName === name &&
      entity.inheritanceTree.concat(binding.declaration.owner).some((each) => each === args.target) &&
      !(args.options.transformer instanceof DeclarationCarrier && args.options.transformer.role === role),
  );
  if (column !== undefined && !isTaken) return column;
  const advice = `Rename that property, and share its column by from: { ${role}: '<property>' }`;
  throw invalidDeclaration(binding.storage.label, `it needs the name ${name} for its ${role}. ${advice}`);
}

/** Returns the column of the property that the field's `from` option names, if that property is in this table. */
function findSourceColumn(
  entity: EntityMetadata,
  binding: Binding,
  role: CompanionRole,
): ColumnMetadata | undefined {
  const { options } = binding.declaration;
  if (role === 'folded' || companionOptionsOf(options, role).name !== undefined) return undefined;
  const column = findSiblingColumn(entity, binding, options.from?.[role]);
  const source = column && bindings.get(column);
  return source && (isCurrencyOrUnit(source.storage) ? column : source.columns[1]);
}

/** Chooses the column to keep among those that have the same name. It prefers the column of a real property. */
function chooseColumnToKeep(entity: EntityMetadata, own: ColumnMetadata): ColumnMetadata {
  const named = entity.columns.filter(({ databaseName }) => databaseName === own.databaseName);
  const isHidden = ({ transformer }: ColumnMetadata): boolean => transformer instanceof DeclarationCarrier;
  return named.find((each) => !isHidden(each)) ?? own;
}

function replaceColumn(entity: EntityMetadata, old: ColumnMetadata, kept: ColumnMetadata): void {
  const removeOld = (columns: ColumnMetadata[]): ColumnMetadata[] => columns.filter((each) => each !== old);
  entity.columns = removeOld(entity.columns);
  entity.ownColumns = removeOld(entity.ownColumns);
  entity.nonVirtualColumns = removeOld(entity.nonVirtualColumns);
  for (const embedded of entity.allEmbeddeds) {
    embedded.columns = removeOld(embedded.columns);
    embedded.columnsFromTree = removeOld(embedded.columnsFromTree);
  }
  for (const index of [...entity.indices, ...entity.uniques]) {
    index.columns = index.columns.map((each) => (each === old ? kept : each));
  }
}

function createCompanion(column: ColumnMetadata, binding: Binding, spec: Column): Companion {
  const owner = bindings.get(column);
  if (owner ? !isCurrencyOrUnit(owner.storage) : !(column.transformer instanceof DeclarationCarrier)) {
    const problem = `its ${spec.role} is in the column of ${column.propertyName}, which must be a @DomainColumn of Currency or Unit`;
    throw invalidDeclaration(binding.storage.label, problem);
  }
  const companion: Companion = { column, properties: owner ? [{ binding: owner, index: 0 }] : [] };
  companions.set(column, companion);
  if (owner) return companion;

  const { type, length } = companionOptionsOf(binding.declaration.options, spec.role as CompanionRole);
  setColumnType(column, {
    ...spec,
    ...(typeof type === 'string' && { type, length: undefined }),
    ...(length !== undefined && { length: Number(length) }),
  });
  delete column.transformer;
  column.setEntityValue = () => undefined;
  column.createValueMap = () => ({});
  override(column, 'getEntityValue', (original) => (entity, transform) => {
    const own = original(entity) as unknown;
    if (typeof own === 'function') return own;
    const { agreed, omitted } = resolveCompanion(companion, entity);
    if (agreed !== undefined || omitted.length === 0) return agreed ?? null;
    // The dirty check passes `transform` for the row that it loaded. In that row, a missing value means NULL.
    return own ?? (transform === true ? null : undefined);
  });
  return companion;
}

interface CompanionState {
  /** The currency, unit or text that the given values need in the column, or `undefined` if none is given. */
  readonly agreed: ColumnValue | undefined;
  /** The properties that the row or the update omits. */
  readonly omitted: readonly Binding[];
}

/**
 * Works out what a row needs in a companion column. Throws `unit_mismatch` if the properties that share it disagree.
 */
export function resolveCompanion(companion: Companion, entity: ObjectLiteral): CompanionState {
  const wanted = new Set<ColumnValue | null | undefined>();
  const omitted: Binding[] = [];
  for (const { binding, index } of companion.properties) {
    const value = binding.columns[0].getEntityValue(entity) as unknown;
    if (isValueInput(value)) wanted.add(binding.storage.toColumns(value)[index]);
    else if (value !== null) omitted.push(binding);
    else if (index === 0) wanted.add(null);
  }
  if (wanted.size > 1) throw companionMismatch(companion);
  return { agreed: [...wanted][0] ?? undefined, omitted };
}

export function companionMismatch({ column, properties }: Companion): Error {
  return sharedUnitMismatch(
    properties.map(({ binding }) => binding.storage.label),
    column.databaseName,
  );
}
