// Reads and writes class-transformer's metadata. Each look-up follows the rule that class-transformer itself follows.
import type { ExcludeMetadata, ExposeMetadata, TransformMetadata, TypeMetadata } from 'class-transformer';
import type { Model } from '../../src/model/field.js';
import { type Table, transformerTables } from './internals.js';
import { classChainOf } from './metadata.js';
import { WIRE_KEY } from './wire-copy.js';

export type Direction = 'toClass' | 'toPlain';

export function findType(model: Model, property: string): TypeMetadata | undefined {
  return findNearest(transformerTables().types, model, property);
}

export function findExpose(model: Model, property: string): ExposeMetadata | undefined {
  return findNearest(transformerTables().exposed, model, property);
}

/** Returns every `@Transform` of a property, including the inherited ones. */
export function findTransforms(model: Model, property: string): TransformMetadata[] {
  const { transforms } = transformerTables();
  // class-transformer runs the base class's first, and those of one class in the reverse order of this list.
  return classChainOf(model)
    .toReversed()
    .flatMap((each) => transforms.get(each)?.get(property) ?? []);
}

/** Whether a class has `@Exclude()`, and not `@Expose()` too. A subclass does not inherit it. */
export function excludesAll(model: Model): boolean {
  const { exposed, excluded } = transformerTables();
  return excluded.get(model)?.has(undefined) === true && exposed.get(model)?.has(undefined) !== true;
}

export function isExposed(model: Model, property: string, direction: Direction): boolean {
  return hasDecorator(transformerTables().exposed, model, property, direction);
}

export function isExcluded(model: Model, property: string, direction: Direction): boolean {
  return hasDecorator(transformerTables().excluded, model, property, direction);
}

/** Whether class-transformer copies a field in the given direction, when it is called with these groups. */
export function isCopied(
  model: Model,
  property: string,
  direction: Direction,
  groups: readonly string[] = [],
): boolean {
  const needed = findExpose(model, property)?.options.groups ?? [];
  const isInGroup = needed.length === 0 || needed.some((group) => groups.includes(group));
  return isInGroup && !isExcluded(model, property, direction);
}

/** Returns the properties that have a class-transformer decorator in a class or in one of its ancestors. */
export function transformedPropertiesOf(model: Model): Set<string> {
  const { types, transforms, exposed, excluded } = transformerTables();
  const keys = classChainOf(model).flatMap((each) =>
    [types, transforms, exposed, excluded].flatMap((table) => [...(table.get(each)?.keys() ?? [])]),
  );
  return new Set(keys.filter((key): key is string => key !== undefined && key !== WIRE_KEY));
}

export function addType(metadata: TypeMetadata): void {
  put(transformerTables().types, metadata.target, metadata.propertyName, metadata);
}

/** Gives `target` the decorators that a property has in `model`, including the inherited ones. */
export function copyDecorators(model: Model, property: string, target: Model): void {
  const { types, transforms, exposed, excluded } = transformerTables();
  const copyNearest = <T extends object>(table: Table<T>): void => {
    const metadata = findNearest(table, model, property);
    if (metadata !== undefined) put(table, target, property, { ...metadata, target });
  };
  copyNearest(types);
  copyNearest(exposed);
  copyNearest(excluded);
  const copies = findTransforms(model, property).map((each) => ({ ...each, target }));
  put(transforms, target, property, copies);
}

function findNearest<T>(table: Table<T>, model: Model, property: string): T | undefined {
  return classChainOf(model)
    .map((each) => table.get(each)?.get(property))
    .findLast((metadata) => metadata !== undefined);
}

/** Whether the class or any ancestor has the decorator for this direction. A subclass can't take it back. */
function hasDecorator(
  table: Table<ExposeMetadata | ExcludeMetadata>,
  model: Model,
  property: string,
  direction: Direction,
): boolean {
  return classChainOf(model).some((each) => {
    const options = table.get(each)?.get(property)?.options;
    if (options === undefined) return false;
    const only = { toClass: options.toClassOnly === true, toPlain: options.toPlainOnly === true };
    return only[direction] || only.toClass === only.toPlain;
  });
}

function put<T>(table: Table<T>, target: unknown, property: string, metadata: T): void {
  table.set(target, (table.get(target) ?? new Map<string | undefined, T>()).set(property, metadata));
}
