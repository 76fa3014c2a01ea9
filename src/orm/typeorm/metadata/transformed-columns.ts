// Mends what a `domainTransformer` can't do by itself, for the columns that use one under `withDomains`.
import type { EntityMetadata, ValueTransformer } from 'typeorm';
import { override } from '../../shared/override.js';
import { isDomainTransformer, replaceResults } from '../domain-transformer.js';
import type { ColumnMetadata } from '../internals.js';

/**
 * A `Date` on its way to the driver. The dirty check of TypeORM 0.3 turns the stored `Date` into text, and compares that
 * with the entity's `Date` by `===`, so it always finds a change. It leaves any other object as it is.
 */
export class WrappedDate {
  constructor(readonly date: Date) {}
}

export function patchTransformedColumns(entities: readonly EntityMetadata[]): void {
  for (const column of new Set(entities.flatMap(({ columns }) => columns))) {
    const { transformer, isCreateDate, isUpdateDate, isDeleteDate, isVersion } = column;
    if (!isDomainTransformer(transformer)) continue;
    column.transformer = replaceResults(transformer, wrapDates);
    if (isCreateDate || isUpdateDate || isDeleteDate || isVersion) loadReturnedValues(column, transformer);
  }
}

/** The dirty check converts its two values one after the other, so equal dates get the same wrapper. */
function wrapDates(to: (input: unknown) => unknown): (input: unknown) => unknown {
  let last: WrappedDate | undefined;
  const wrap = (result: unknown): unknown => {
    if (Array.isArray(result) && result[0] instanceof Date) return result.map(wrap);
    if (!(result instanceof Date)) return result;
    return last?.date.getTime() === result.getTime() ? last : (last = new WrappedDate(result));
  };
  return (input) => wrap(to(unwrapDates(input)));
}

function unwrapDates(input: unknown): unknown {
  if (Array.isArray(input) && input[0] instanceof WrappedDate) return input.map(unwrapDates);
  return input instanceof WrappedDate ? input.date : input;
}

/** After `insert` and `upsert`, TypeORM copies what the database returned to the entity without the transformer. */
function loadReturnedValues(column: ColumnMetadata, transformer: ValueTransformer): void {
  override(column, 'setEntityValue', (original) => (entity, value: unknown) => {
    original(entity, value instanceof Date || typeof value === 'number' ? transformer.from(value) : value);
  });
}
