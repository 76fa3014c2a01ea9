// Patches how TypeORM gets and sets a domain column's value on an entity.
import type { ObjectLiteral, ValueTransformer } from 'typeorm';
import { InstanceChecker } from '../peer.js';
import { isValue } from '../../../domain/brand.js';
import type { Storage } from '../../../storage/index.js';
import { type Binding, bindingOf } from '../binding.js';
import type { ColumnMetadata } from '../internals.js';
import { override } from '../../shared/override.js';

/** Whether the input is a value or a wire form, and not `null`, `undefined`, an SQL expression or a find operator. */
export function isValueInput(input: unknown): boolean {
  return (
    input !== undefined &&
    input !== null &&
    typeof input !== 'function' &&
    !InstanceChecker.isFindOperator(input)
  );
}

function isValueOrList(input: unknown): boolean {
  return isValue(input) || (Array.isArray(input) && input.every(isValue));
}

/**
 * Creates the transformer of a domain column. TypeORM's dirty check compares the results of `to` with `===`, so `to`
 * joins all of the value's columns into one result. TypeORM may call `from` again with its own result.
 */
export function createTransformer(
  { toColumns, fromSelection, options }: Storage,
  nullResult: null | undefined,
): ValueTransformer {
  const isLoaded = options.each === true ? isValueOrList : isValue;
  return {
    to(value: unknown) {
      if (!isValueInput(value)) return value;
      const stored = toColumns(value);
      return stored.length === 1 ? stored[0] : stored.join(' ');
    },
    from(raw: unknown) {
      if (raw === null) return nullResult;
      return raw === undefined || (typeof raw === 'object' && isLoaded(raw) && !isEmptyList(raw))
        ? raw
        : fromSelection(raw);
    },
  };
}

/** An empty list may come straight from the driver, so it must still be validated against `minItems`. */
const isEmptyList = (raw: object): boolean => Array.isArray(raw) && raw.length === 0;

export function patchValueAccess(binding: Binding): void {
  const { storage, field, columns } = binding;
  const [column] = columns;
  const loadsNullAsUndefined = field.options.optional === true && !field.nullable;
  column.transformer = createTransformer(storage, loadsNullAsUndefined ? undefined : null);

  // A wire form that is passed to `create` or `merge` is converted to a value.
  const { propertyName } = column;
  const isDirect = column.embeddedMetadata === undefined;
  override(column, 'setEntityValue', (original) => (entity, value: unknown) => {
    const validated = isValueOrList(value) || !isValueInput(value) ? value : storage.readInput(value);
    if (isDirect) entity[propertyName] = validated;
    else original(entity, validated);
  });
  // An audit column that is never NULL may be optional only because a new entity does not have it yet.
  const canBeCleared = binding.declaration.audit === undefined || column.isNullable;
  if (field.options.optional === true && canBeCleared) clearWhenRemoved(column, loadsNullAsUndefined);
  override(column, 'getEntityValue', (original) => (entity, transform) => {
    const insertDefault = binding.insertDefaults?.get(entity);
    return insertDefault === undefined ? (original(entity, transform) as unknown) : insertDefault;
  });
}

/**
 * Makes `save` write NULL when an optional property is removed. TypeORM skips a column whose property is `undefined`,
 * which is correct after a partial select. So this patch remembers the entities in which the property has had a value,
 * and treats `undefined` as NULL for those entities.
 */
function clearWhenRemoved(column: ColumnMetadata, loadsNullAsUndefined: boolean): void {
  const hadValue = new WeakSet<ObjectLiteral>();
  let lastGetWasNull = false;
  override(column, 'getEntityValue', (original) => (entity, transform) => {
    const value = original(entity, transform) as unknown;
    if (isValue(value) || Array.isArray(value)) hadValue.add(entity);
    // Only the dirty check passes `transform`, and the row that it loaded has every selected column.
    const isRemoved =
      value === undefined && (hadValue.has(entity) || (transform === true && column.isSelect));
    lastGetWasNull = isRemoved || value === null;
    return isRemoved ? null : value;
  });
  override(column, 'setEntityValue', (original) => (entity, value: unknown) => {
    // After a save, TypeORM sets null wherever it found `undefined`, and that null is ignored here. Any other null was
    // copied from somewhere else, and is intended.
    if (value === null ? lastGetWasNull : value !== undefined) hadValue.add(entity);
    original(entity, value === null && loadsNullAsUndefined ? undefined : value);
  });
}

/**
 * Lets the user pass a key by itself where TypeORM accepts an entity or a key. TypeORM treats every object as an entity
 * and looks for the key inside it, which fails for a value such as a `Uuid`.
 */
export function patchKeyColumn(key: ColumnMetadata): void {
  const storage = bindingOf(key)?.storage;
  const validate = (input: unknown): unknown =>
    storage && isValueInput(input) ? storage.readInput(input) : input;
  const isKeyItself = (input: unknown): boolean =>
    isValue(input) ||
    InstanceChecker.isFindOperator(input) ||
    typeof input === 'string' ||
    typeof input === 'number';
  override(key, 'getEntityValue', (original) => (entity, transform) => {
    if (isKeyItself(entity)) return validate(entity);
    return transform === true ? (original(entity, true) as unknown) : validate(original(entity));
  });
  if (storage === undefined || key.isVirtual) return;
  override(
    key,
    'createValueMap',
    (original) => (value: unknown, useDatabaseName) => original(validate(value), useDatabaseName),
  );
  override(key, 'getEntityValueMap', (original) => (entity) => {
    if (key.relationMetadata !== undefined && !isKeyItself(entity)) return original(entity);
    const value = key.getEntityValue(entity) as unknown;
    return value === undefined ? undefined : key.createValueMap(value);
  });
  key.compareEntityValue = (entity: ObjectLiteral, other: unknown) => {
    const value = key.getEntityValue(entity) as unknown;
    return (
      isValue(value) &&
      value.equals(isValue(other) || !isValueInput(other) ? other : storage.fromColumns(other))
    );
  };
}
