// The columns that stand beside a value's own, and that have no property on the entity.
import { type EntityMetadata, getMetadataArgsStorage, type ObjectLiteral } from 'typeorm';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import { isSymbol } from '../../shared/declaring.js';
import { override } from '../../shared/override.js';
import {
  type Column,
  companionName,
  type CompanionRole,
  sharedClash,
  type Stored,
} from '../../../storage/index.js';
import { type Binding, bindings, type Companion, companions, shape } from '../binding.js';
import { isGiven } from './column-values.js';
import { companionOptions, Tag } from '../declared.js';
import type { ColumnMetadata } from '../internals.js';

/** Finds the companions of an entity's new bindings. Those that name one column are made one. */
export function bindCompanions(
  entity: EntityMetadata,
  fresh: readonly Binding[],
  all: readonly EntityMetadata[],
): void {
  const sourceless = fresh.filter(({ field }) => field.sources === undefined);
  for (const binding of new Set([...sourceless, ...fresh])) {
    binding.storage.columns.forEach((spec, index) => {
      if (spec.role === 'value') return;
      const own = declaredColumn(entity, binding, spec.role);
      const column = sourceOf(entity, binding, spec.role) ?? namesake(entity, own);
      if (column !== own) for (const each of all) replace(each, own, column);
      const companion = companions.get(column) ?? start(column, binding, spec);
      if (!bindings.has(column) && !own.isNullable) column.isNullable = false;
      companion.holders.push({ binding, index });
      binding.columns.push(column);
    });
  }
}

function sibling(
  entity: EntityMetadata,
  { columns: [main] }: Binding,
  property: string | undefined,
): ColumnMetadata | undefined {
  return entity.columns.find(
    (each) => each.propertyName === property && each.embeddedMetadata === main.embeddedMetadata,
  );
}

function declaredColumn(entity: EntityMetadata, binding: Binding, role: CompanionRole): ColumnMetadata {
  const name = companionName(binding.field.property, role);
  const column = sibling(entity, binding, name);
  const { columns } = getMetadataArgsStorage();
  const isTaken = columns.some(
    ({ target, propertyName, options }) =>
      propertyName === name &&
      entity.inheritanceTree.concat(binding.declared.owner).some((each) => each === target) &&
      !(options.transformer instanceof Tag && options.transformer.role === role),
  );
  if (column !== undefined && !isTaken) return column;
  const advice = `Rename that property, and share its column by from: { ${role}: '<property>' }`;
  throw invalidDeclaration(binding.storage.label, `it needs the name ${name} for its ${role}. ${advice}`);
}

/** The column of the property that the field's `from` names, if it is in this table. */
function sourceOf(entity: EntityMetadata, binding: Binding, role: CompanionRole): ColumnMetadata | undefined {
  const { options } = binding.declared;
  if (role === 'folded' || companionOptions(options, role).name !== undefined) return undefined;
  const column = sibling(entity, binding, options.from?.[role]);
  const source = column && bindings.get(column);
  return source && (isSymbol(source.storage) ? column : source.columns[1]);
}

/** The column that stands for all those of this one's name: that of a property if there is one. */
function namesake(entity: EntityMetadata, own: ColumnMetadata): ColumnMetadata {
  const named = entity.columns.filter(({ databaseName }) => databaseName === own.databaseName);
  const isHidden = ({ transformer }: ColumnMetadata): boolean => transformer instanceof Tag;
  return named.find((each) => !isHidden(each)) ?? own;
}

function replace(entity: EntityMetadata, old: ColumnMetadata, kept: ColumnMetadata): void {
  const without = (columns: ColumnMetadata[]): ColumnMetadata[] => columns.filter((each) => each !== old);
  entity.columns = without(entity.columns);
  entity.ownColumns = without(entity.ownColumns);
  entity.nonVirtualColumns = without(entity.nonVirtualColumns);
  for (const embedded of entity.allEmbeddeds) {
    embedded.columns = without(embedded.columns);
    embedded.columnsFromTree = without(embedded.columnsFromTree);
  }
  for (const index of [...entity.indices, ...entity.uniques]) {
    index.columns = index.columns.map((each) => (each === old ? kept : each));
  }
}

function start(column: ColumnMetadata, binding: Binding, spec: Column): Companion {
  const owner = bindings.get(column);
  if (owner ? !isSymbol(owner.storage) : !(column.transformer instanceof Tag)) {
    const problem = `its ${spec.role} is in the column of ${column.propertyName}, which must be a @DomainColumn of Currency or Unit`;
    throw invalidDeclaration(binding.storage.label, problem);
  }
  const companion: Companion = { column, holders: owner ? [{ binding: owner, index: 0 }] : [] };
  companions.set(column, companion);
  if (owner) return companion;

  const { type, length } = companionOptions(binding.declared.options, spec.role as CompanionRole);
  shape(column, {
    ...spec,
    ...(typeof type === 'string' && { type, length: undefined }),
    ...(length !== undefined && { length: Number(length) }),
  });
  delete column.transformer;
  column.setEntityValue = () => undefined;
  column.createValueMap = () => ({});
  override(column, 'getEntityValue', (stock) => (entity, transform) => {
    const own = stock(entity) as unknown;
    if (typeof own === 'function') return own;
    const { agreed, absent } = stateOf(companion, entity);
    if (agreed !== undefined || absent.length === 0) return agreed ?? null;
    // In the row that the dirty check has loaded, and which it transforms, an absent value is NULL.
    return own ?? (transform === true ? null : undefined);
  });
  return companion;
}

interface CompanionState {
  /** What the values that are given put in the column, if any of them is not null. */
  readonly agreed: Stored | undefined;
  /** The properties of which the row or the update says nothing. */
  readonly absent: readonly Binding[];
}

/** Throws `unit_mismatch` if the properties that share a column disagree. */
export function stateOf(companion: Companion, entity: ObjectLiteral): CompanionState {
  const wanted = new Set<Stored | null | undefined>();
  const absent: Binding[] = [];
  for (const { binding, index } of companion.holders) {
    const value = binding.columns[0].getEntityValue(entity) as unknown;
    if (isGiven(value)) wanted.add(binding.storage.toColumns(value)[index]);
    else if (value !== null) absent.push(binding);
    else if (index === 0) wanted.add(null);
  }
  if (wanted.size > 1) throw clashOf(companion);
  return { agreed: [...wanted][0] ?? undefined, absent };
}

export function clashOf({ column, holders }: Companion): Error {
  return sharedClash(
    holders.map(({ binding }) => binding.storage.label),
    column.databaseName,
  );
}
