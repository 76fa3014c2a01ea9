// Generates and varies members. A member is a part of a composite or range, or a field of a model.
import { isList } from '../../../domain/json.js';
import type { Cardinality } from '../../../domain/lists.js';
import type { ChoiceSource } from './choice-source.js';
import type { Boundaries, BoundaryCollector } from './boundary-collector.js';

export type Body = Readonly<Record<string, unknown>>;

export interface Member extends Cardinality {
  readonly key: string;
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly each: boolean;
}

/** Which optional members to include: `any` chooses at random, `full` includes all, and `least` includes none. */
export type Fullness = 'any' | 'full' | 'least';

/** A random list has at most this many items more than its `minItems`. */
const MAX_EXTRA_ITEMS = 4;

/** A list that tests `minItems` or `maxItems` repeats its items after this many. */
const MAX_DISTINCT_ITEMS = 200;

export function drawMember(
  member: Member,
  source: ChoiceSource,
  fullness: Fullness,
  item: () => unknown,
): unknown {
  const { optional, nullable, each, minItems = 0, maxItems = Infinity } = member;
  const shouldOmit = (): boolean => fullness === 'least' || (fullness === 'any' && !source.oneIn(2));
  if (optional && shouldOmit()) return undefined;
  if (nullable && shouldOmit()) return null;
  if (!each) return item();
  const maxExtra = Math.min(maxItems - minItems, MAX_EXTRA_ITEMS);
  const extra =
    fullness === 'any'
      ? source.pickIndex(maxExtra + 1)
      : Number(fullness === 'full' && minItems === 0 && maxExtra > 0);
  return Array.from({ length: minItems + extra }, item);
}

/** Returns a copy of the body with one key set. If the value is `undefined`, the key is removed. */
export function withMember(body: Body, key: string, value: unknown): Body {
  return Object.fromEntries(
    Object.entries({ ...body, [key]: value }).filter(([, each]) => each !== undefined),
  );
}

/**
 * Collects the boundaries of one member: absent, null, at each bound of its list length, and with each boundary of its
 * items. Each change is applied to the first valid body in which it causes no issue elsewhere.
 */
export function collectMemberBoundaries(
  collector: BoundaryCollector,
  member: Member,
  bases: (item?: unknown) => readonly Body[],
  items: Boundaries,
  drawItem: () => unknown,
): void {
  const { key, each, minItems = 0, maxItems } = member;
  const change = (update: (value: unknown) => unknown, item?: unknown): Body[] =>
    bases(item).map((body) => withMember(body, key, update(body[key])));
  const withItem = (item: unknown): Body[] =>
    change((value) => (each ? [item, ...(isList(value) ? value.slice(1) : [])] : item), item);

  for (const value of [undefined, null])
    collector.addFirst(
      change(() => value),
      key,
    );
  if (each) {
    const bounds = maxItems === undefined ? [minItems] : [minItems, maxItems];
    for (const length of new Set([0, ...bounds.flatMap((bound) => [bound - 1, bound, bound + 1])])) {
      if (length < 0) continue;
      const drawn = Array.from({ length: Math.min(length, MAX_DISTINCT_ITEMS) }, drawItem);
      const list = Array.from({ length }, (_, index) => drawn[index % drawn.length]);
      const repeated = change((value) =>
        list.map((item, index) => (isList(value) ? value[index % value.length] : undefined) ?? item),
      );
      collector.addFirst([...repeated, ...change(() => list)], key);
    }
    collector.addFirst(
      change(() => ({})),
      key,
    );
  }
  for (const item of items.inside) collector.addFirst(withItem(item));
  for (const { input } of items.outside) collector.addFirst(withItem(input), key);
}
