// MikroORM reads a cursor's timestamps as Dates, which lose microseconds, and compares them with plain operators.
import { Cursor, type EntityMetadata, Utils } from '@mikro-orm/core';
import { isRecord } from '../../../domain/json.js';
import { override } from '../../shared/override.js';
import { Position } from './conditions.js';
import { bindingOf } from '../domain-type.js';
import { type Driver, propertyOf } from '../internals.js';

/** An offset, with a position in place of each domain property's. `exact` is the same as the cursor spells it. */
function positioned(
  meta: EntityMetadata | undefined,
  name: string,
  direction: unknown,
  offset: unknown,
  exact: unknown,
): unknown {
  const prop = propertyOf(meta, name);
  if (!isRecord(direction)) return bindingOf(prop) && offset !== null ? new Position(exact) : offset;
  if (!isRecord(offset)) return offset;
  const inner = Object.entries(direction).map(([key, each]) => [
    key,
    positioned(prop?.targetMeta, key, each, offset[key], offset[key]),
  ]);
  return Object.fromEntries(inner);
}

export function adaptCursors(driver: Driver): void {
  let cursors: { readonly after: unknown[]; readonly before: unknown[] } | undefined;
  override(driver, 'processCursorOptions', (stock) => (meta, options, orderBy) => {
    const exactly = (given: unknown, end: string): unknown[] => {
      const cursor = isRecord(given) && end in given ? given[end] : given;
      const text: unknown = Utils.isPlainObject(cursor) ? Cursor.for(meta, cursor, orderBy) : cursor;
      return typeof text === 'string' && text !== ''
        ? (JSON.parse(Buffer.from(text, 'base64url').toString()) as unknown[])
        : [];
    };
    cursors = { after: exactly(options.after, 'endCursor'), before: exactly(options.before, 'startCursor') };
    return stock(meta, options, orderBy);
  });
  override(driver, 'createCursorCondition', (stock) => (ordering, offsets, inverse, meta) => {
    // It calls itself for the rest of the ordering, so only the first offset is replaced each time.
    const [name = '', direction] = ordering[0] ?? [];
    const exact = cursors?.[inverse ? 'before' : 'after'].at(-ordering.length);
    return stock(
      ordering,
      [positioned(meta, name, direction, offsets[0], exact), ...offsets.slice(1)],
      inverse,
      meta,
    );
  });
}
