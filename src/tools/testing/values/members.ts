// What the parts of a compound value and the fields of a model have in common.
import { isList } from '../../../domain/json.js';
import type { Cardinality } from '../../../domain/lists.js';
import type { Dice } from './dice.js';
import type { Boundaries, Verdicts } from './verdicts.js';

export type Body = Readonly<Record<string, unknown>>;

export interface Member extends Cardinality {
  readonly key: string;
  readonly optional: boolean;
  readonly nullable: boolean;
  readonly each: boolean;
}

/** `any` leaves all to the dice. `full` leaves out nothing, and `least` all that it can. */
export type Fullness = 'any' | 'full' | 'least';

/** The most items that a drawn list has above its least. */
const MORE_ITEMS = 4;

/** A longer list at a limit repeats its items. */
const DISTINCT_ITEMS = 200;

export function drawMember(member: Member, dice: Dice, fullness: Fullness, item: () => unknown): unknown {
  const { optional, nullable, each, minItems = 0, maxItems = Infinity } = member;
  const isLeft = (): boolean => fullness === 'least' || (fullness === 'any' && !dice.oneIn(2));
  if (optional && isLeft()) return undefined;
  if (nullable && isLeft()) return null;
  if (!each) return item();
  const room = Math.min(maxItems - minItems, MORE_ITEMS);
  const more =
    fullness === 'any' ? dice.index(room + 1) : Number(fullness === 'full' && minItems === 0 && room > 0);
  return Array.from({ length: minItems + more }, item);
}

/** The body with one key set, or without it. */
export function withMember(body: Body, key: string, held: unknown): Body {
  return Object.fromEntries(
    Object.entries({ ...body, [key]: held }).filter(([, each]) => each !== undefined),
  );
}

/**
 * Tries one member absent, null, at each limit of its length, and with each boundary of its items. Each change
 * is made to the first of the valid bodies that has no second objection to it.
 */
export function varyMember(
  verdicts: Verdicts,
  member: Member,
  bases: (item?: unknown) => readonly Body[],
  items: Boundaries,
  another: () => unknown,
): void {
  const { key, each, minItems = 0, maxItems } = member;
  const change = (to: (held: unknown) => unknown, item?: unknown): Body[] =>
    bases(item).map((body) => withMember(body, key, to(body[key])));
  const holding = (item: unknown): Body[] =>
    change((held) => (each ? [item, ...(isList(held) ? held.slice(1) : [])] : item), item);

  for (const held of [undefined, null])
    verdicts.addFirst(
      change(() => held),
      key,
    );
  if (each) {
    const limits = maxItems === undefined ? [minItems] : [minItems, maxItems];
    for (const length of new Set([0, ...limits.flatMap((limit) => [limit - 1, limit, limit + 1])])) {
      if (length < 0) continue;
      const drawn = Array.from({ length: Math.min(length, DISTINCT_ITEMS) }, another);
      const list = Array.from({ length }, (_, index) => drawn[index % drawn.length]);
      const repeated = change((held) =>
        list.map((item, index) => (isList(held) ? held[index % held.length] : undefined) ?? item),
      );
      verdicts.addFirst([...repeated, ...change(() => list)], key);
    }
    verdicts.addFirst(
      change(() => ({})),
      key,
    );
  }
  for (const item of items.inside) verdicts.addFirst(holding(item));
  for (const { input } of items.outside) verdicts.addFirst(holding(input), key);
}
