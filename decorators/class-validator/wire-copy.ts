// Makes `instanceToPlain` write the wire form of a value that is in no `@DomainField` property. Importing this file is
// enough.
//
// class-transformer ignores `toJSON`, and copies any object to a new plain object, key by key. It copies exposed keys
// last, and a class inherits them. So the base class of values exposes one extra key, whose `@Type` function receives
// the finished copy and rewrites it.
import * as classTransformer from 'class-transformer';
import { isList, isRecord } from '../../src/domain/json.js';
import { DomainValue } from '../../src/domain/value.js';
import { ExactMoney } from '../../src/values/money/exact-money.js';
import { MoneyBag } from '../../src/values/money/money-bag.js';
import { RateTable } from '../../src/values/money/rate-table.js';
import { ignoreAssignment } from './ignore-assignment.js';
import { hasTransformerApi } from './internals.js';

/** The extra key. It never appears in a result. */
export const WIRE_KEY = 'domain-values:wire';

/** The classes of this package that have a `toJSON`. That of `ExactMoney` throws, as it does in `JSON.stringify`. */
const CLASSES = [DomainValue, MoneyBag, RateTable, ExactMoney] as unknown as (new () => HasWireForm)[];

interface HasWireForm {
  toJSON(): unknown;
}

/** The value from which each copy was made. */
const originals = new WeakMap<object, HasWireForm>();

/**
 * The prototype of a copy's `toJSON`. A second `instanceToPlain` would replace anything that is `instanceof Function`
 * with its result, and give `{ toJSON: 'text' }`. With this prototype, it copies the function.
 */
const CALLABLE = Object.create(
  Object.prototype,
  Object.getOwnPropertyDescriptors(Function.prototype),
) as object;

function rewriteCopy(help?: classTransformer.TypeHelpOptions): never {
  const { newObject: copy, object } = help as { newObject: Record<string, unknown>; object: object };
  // With `@Type(() => Money)`, the object can be anything.
  if (CLASSES.some((each) => object instanceof each)) {
    const value = object as HasWireForm;
    const wire = value.toJSON();
    for (const key of Object.keys(copy)) Reflect.deleteProperty(copy, key);
    if (isRecord(wire)) Object.assign(copy, wire);
    else {
      // The copy can't become a string or a list. Its `toJSON` is enumerable, so that it survives another copy.
      copy.toJSON = Object.setPrototypeOf(() => wire, CALLABLE);
      // Fastify calls `toString` where a response schema expects a string.
      Object.defineProperty(copy, 'toString', { value: () => String(wire) });
    }
    originals.set(copy, value);
  }
  ignoreAssignment(copy, WIRE_KEY);
  return undefined as never;
}

/** Puts the values back in a result of `instanceToPlain`, so that `encode` can write them with its own options. */
export function restoreValues(data: unknown): unknown {
  if (isList(data)) return data.map(restoreValues);
  if (!isRecord(data) || Object.getPrototypeOf(data) !== Object.prototype) return data;
  return (
    originals.get(data) ??
    Object.fromEntries(Object.entries(data).map(([key, item]) => [key, restoreValues(item)]))
  );
}

// class-transformer looks up the metadata of an item of a Map under `Map`, and not under the item's own class.
for (const { prototype } of (hasTransformerApi() ? [...CLASSES, Map] : []) as { prototype: object }[]) {
  classTransformer.Expose({ toPlainOnly: true })(prototype, WIRE_KEY);
  classTransformer.Type(rewriteCopy)(prototype, WIRE_KEY);
  classTransformer.Transform(() => null, { toPlainOnly: true })(prototype, WIRE_KEY);
}
