// How TypeORM gets a domain column's value from an entity, and puts one there.
import { InstanceChecker, type ObjectLiteral, type ValueTransformer } from 'typeorm';
import { isValue } from '../../../domain/brand.js';
import type { Storage } from '../../../storage/index.js';
import { type Binding, bindingOf } from '../binding.js';
import type { ColumnMetadata } from '../internals.js';
import { override } from '../../shared/override.js';

/** Whether something stands for a value, and is not its absence, an SQL expression or a condition. */
export function isGiven(input: unknown): boolean {
  return (
    input !== undefined &&
    input !== null &&
    typeof input !== 'function' &&
    !InstanceChecker.isFindOperator(input)
  );
}

function isHeld(input: unknown): boolean {
  return isValue(input) || (Array.isArray(input) && input.every(isValue));
}

/**
 * `to` serves TypeORM's dirty check, which compares its results with `===`, so it speaks for all the columns.
 * `from` is also handed what it has already made.
 */
export function transformerOf(
  { toColumns, fromSelection, options }: Storage,
  forNull: null | undefined,
): ValueTransformer {
  const isMade = options.each === true ? isHeld : isValue;
  return {
    to(value: unknown) {
      if (!isGiven(value)) return value;
      const stored = toColumns(value);
      return stored.length === 1 ? stored[0] : stored.join(' ');
    },
    from(raw: unknown) {
      if (raw === null) return forNull;
      return raw === undefined || (typeof raw === 'object' && isMade(raw) && !isEmptyList(raw))
        ? raw
        : fromSelection(raw);
    },
  };
}

/** A driver's empty list must still meet `minItems`. */
const isEmptyList = (raw: object): boolean => Array.isArray(raw) && raw.length === 0;

export function holdValues(binding: Binding): void {
  const { storage, field, columns } = binding;
  const [column] = columns;
  const loadsAbsent = field.options.optional === true && !field.nullable;
  column.transformer = transformerOf(storage, loadsAbsent ? undefined : null);

  // A wire form given to `create` or `merge` becomes a value.
  const { propertyName } = column;
  const isDirect = column.embeddedMetadata === undefined;
  override(column, 'setEntityValue', (stock) => (entity, value: unknown) => {
    const held = isHeld(value) || !isGiven(value) ? value : storage.check(value);
    if (isDirect) entity[propertyName] = held;
    else stock(entity, held);
  });
  if (field.options.optional === true) clearWhenRemoved(column, loadsAbsent);
  override(column, 'getEntityValue', (stock) => (entity, transform) => {
    const filled = binding.filled?.get(entity);
    return filled === undefined ? (stock(entity, transform) as unknown) : filled;
  });
}

/**
 * TypeORM leaves a column alone when its property is `undefined`, as it must after a partial select. So the
 * entities in which an optional property has had a value are remembered, and in those its absence is NULL.
 */
function clearWhenRemoved(column: ColumnMetadata, loadsAbsent: boolean): void {
  const known = new WeakSet<ObjectLiteral>();
  let readNull = false;
  override(column, 'getEntityValue', (stock) => (entity, transform) => {
    const value = stock(entity, transform) as unknown;
    if (isValue(value) || Array.isArray(value)) known.add(entity);
    // Only the dirty check transforms, and the row that it has loaded has every selected column.
    const isRemoved = value === undefined && (known.has(entity) || (transform === true && column.isSelect));
    readNull = isRemoved || value === null;
    return isRemoved ? null : value;
  });
  override(column, 'setEntityValue', (stock) => (entity, value: unknown) => {
    // After a save TypeORM sets null wherever it read `undefined`. Any other null was copied, and is meant.
    if (value === null ? readNull : value !== undefined) known.add(entity);
    stock(entity, value === null && loadsAbsent ? undefined : value);
  });
}

/** TypeORM takes any object for an entity, and looks for the key in it. A key that is a value must answer for itself. */
export function acceptBareKeys(key: ColumnMetadata): void {
  const storage = bindingOf(key)?.storage;
  const checked = (input: unknown): unknown => (storage && isGiven(input) ? storage.check(input) : input);
  const isBare = (input: unknown): boolean =>
    isValue(input) ||
    InstanceChecker.isFindOperator(input) ||
    typeof input === 'string' ||
    typeof input === 'number';
  override(key, 'getEntityValue', (stock) => (entity, transform) => {
    if (isBare(entity)) return checked(entity);
    return transform === true ? (stock(entity, true) as unknown) : checked(stock(entity));
  });
  if (storage === undefined || key.isVirtual) return;
  override(
    key,
    'createValueMap',
    (stock) => (value: unknown, useDatabaseName) => stock(checked(value), useDatabaseName),
  );
  override(key, 'getEntityValueMap', (stock) => (entity) => {
    if (key.relationMetadata !== undefined && !isBare(entity)) return stock(entity);
    const value = key.getEntityValue(entity) as unknown;
    return value === undefined ? undefined : key.createValueMap(value);
  });
  key.compareEntityValue = (entity: ObjectLiteral, other: unknown) => {
    const value = key.getEntityValue(entity) as unknown;
    return (
      isValue(value) && value.equals(isValue(other) || !isGiven(other) ? other : storage.fromColumns(other))
    );
  };
}
