// Patches cursor pagination. MikroORM parses a cursor's timestamps as Dates, which lose microseconds, and compares the
// offsets with plain SQL operators.
import { Cursor, type EntityMetadata, Utils } from '@mikro-orm/core';
import { isRecord } from '../../../domain/json.js';
import { override } from '../../shared/override.js';
import { CursorPosition } from './conditions.js';
import { bindingOf } from '../domain-type.js';
import { type Driver, propertyOf } from '../internals.js';

/**
 * Replaces each offset of a domain property with a `CursorPosition`. `exact` is the same offset as it is written in the
 * cursor, before MikroORM converts it.
 */
function wrapOffset(
  meta: EntityMetadata | undefined,
  name: string,
  direction: unknown,
  offset: unknown,
  exact: unknown,
): unknown {
  const prop = propertyOf(meta, name);
  if (!isRecord(direction)) return bindingOf(prop) && offset !== null ? new CursorPosition(exact) : offset;
  if (!isRecord(offset)) return offset;
  const inner = Object.entries(direction).map(([key, each]) => [
    key,
    wrapOffset(prop?.targetMeta, key, each, offset[key], offset[key]),
  ]);
  return Object.fromEntries(inner);
}

export function patchCursors(driver: Driver): void {
  let cursors: { readonly after: unknown[]; readonly before: unknown[] } | undefined;
  override(driver, 'processCursorOptions', (original) => (meta, options, orderBy) => {
    const parseCursor = (given: unknown, end: string): unknown[] => {
      const cursor = isRecord(given) && end in given ? given[end] : given;
      const text: unknown = Utils.isPlainObject(cursor) ? Cursor.for(meta, cursor, orderBy) : cursor;
      return typeof text === 'string' && text !== ''
        ? (JSON.parse(Buffer.from(text, 'base64url').toString()) as unknown[])
        : [];
    };
    cursors = {
      after: parseCursor(options.after, 'endCursor'),
      before: parseCursor(options.before, 'startCursor'),
    };
    return original(meta, options, orderBy);
  });
  override(driver, 'createCursorCondition', (original) => (ordering, offsets, inverse, meta) => {
    // The original calls itself for the remaining sort keys, so each call replaces only the first offset.
    const [name = '', direction] = ordering[0] ?? [];
    const exact = cursors?.[inverse ? 'before' : 'after'].at(-ordering.length);
    return original(
      ordering,
      [wrapOffset(meta, name, direction, offsets[0], exact), ...offsets.slice(1)],
      inverse,
      meta,
    );
  });
}
