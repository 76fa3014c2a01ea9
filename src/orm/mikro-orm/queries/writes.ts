// Prepares rows for INSERT and UPDATE. All the columns of a value are written together, and a shared currency never
// changes while another amount in the row still uses it.
import { type EntityMetadata, type Platform, raw, Utils } from '@mikro-orm/core';
import { operationNotAllowed, required } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import {
  planSharedUpdate,
  type PropertyWrite,
  resolveSharedValue,
  sharedColumnMismatch,
} from '../../shared/shared-column.js';
import { propertyError, renderSql, type ColumnValue } from '../../../storage/index.js';
import { StoredParameter, toParameter, WrappedValue } from '../wrapped-value.js';
import { type Binding, bindingOf, type Companion, layouts } from '../domain-type.js';
import { propertyOf, type Row } from '../internals.js';

/** Moves the properties of inline embeddables to the top level of the row, where MikroORM's metadata lists them. */
export function flattenEmbeddables(meta: EntityMetadata, row: Row): Row {
  const entries = Object.entries(row).flatMap(([key, given]) => {
    const { embeddedProps, object } = propertyOf(meta, key) ?? {};
    if (embeddedProps === undefined || object === true || !(given === null || isRecord(given)))
      return [[key, given]];
    const inner = Object.entries(embeddedProps).flatMap(([name, prop]) =>
      given?.[name] === undefined && given !== null ? [] : [[prop.name, given && given[name]]],
    );
    return Object.entries(flattenEmbeddables(meta, Object.fromEntries(inner) as Row));
  });
  return Object.fromEntries(entries) as Row;
}

/** Returns the row with defaults for the domain properties that it lacks. */
export function fillDefaults(meta: EntityMetadata | undefined, given: Row): Row {
  const layout = meta && layouts.get(meta);
  if (layout === undefined || meta === undefined) return given;
  const row = flattenEmbeddables(meta, given);
  for (const { propertyNames, createDefault } of layout.bindings) {
    const prop = propertyOf(meta, propertyNames[0]);
    // A nullable embeddable gets no defaults, so that it can stay absent.
    if (createDefault && row[propertyNames[0]] === undefined && !(prop?.embedded && prop.nullable))
      row[propertyNames[0]] = createDefault();
  }
  return row;
}

/** The rows that `prepareRow` has returned. One MikroORM method can call another, and a row must be prepared once. */
const preparedRows = new WeakSet<Row>();

/** Validates each value in a row, and adds the companion columns. Throws `DomainError` if a value is not valid. */
export function prepareRow(
  platform: Platform,
  meta: EntityMetadata | undefined,
  given: Row,
  isNew: boolean,
): Row {
  const layout = meta && layouts.get(meta);
  if (layout === undefined || meta === undefined || preparedRows.has(given)) return given;
  const row = isNew ? fillDefaults(meta, given) : flattenEmbeddables(meta, given);
  const storedByBinding = new Map<Binding, readonly ColumnValue[] | null>();
  for (const binding of layout.bindings) {
    const { storage, propertyNames, isKey } = binding;
    const prop = propertyOf(meta, propertyNames[0]);
    const input = row[propertyNames[0]];
    if (input === undefined && (isNew || !(propertyNames[0] in row))) continue;
    if (Utils.isRawSql(input)) {
      if (propertyNames.length === 1 && !layout.companions.some((companion) => companion.prop === prop))
        continue;
      throw operationNotAllowed(
        storage.label,
        'being set by SQL',
        'Its other columns would not follow. Give a value.',
      );
    }
    if (input === null || input === undefined) {
      if (!prop?.nullable && !prop?.autoincrement)
        throw propertyError(storage, required(storage.domain.descriptor.name));
      storedByBinding.set(binding, (row[propertyNames[0]] = null));
      continue;
    }
    const wrapped = new WrappedValue(storage, WrappedValue.unwrap(input), isKey);
    const stored = wrapped.toColumns();
    storedByBinding.set(binding, stored);
    row[propertyNames[0]] = isKey ? wrapped : new StoredParameter(stored[0] ?? null, storage.masked);
  }
  for (const companion of layout.companions) {
    const value = planCompanionWrite(platform, companion, storedByBinding, isNew);
    if (value !== undefined) row[companion.prop.name] = value;
  }
  preparedRows.add(row);
  return row;
}

/**
 * Returns what a write puts in a companion column: a parameter, `null`, an SQL expression, or `undefined` to add
 * nothing.
 */
function planCompanionWrite(
  platform: Platform,
  { prop, properties }: Companion,
  storedByBinding: ReadonlyMap<Binding, readonly ColumnValue[] | null>,
  isNew: boolean,
): unknown {
  const [name = ''] = prop.fieldNames;
  const writes = properties.map(({ binding, index }): PropertyWrite<ColumnValue> => {
    const stored = storedByBinding.get(binding);
    return { label: binding.storage.label, isOwner: index === 0, wanted: stored && stored[index] };
  });
  const wanted = resolveSharedValue(writes, name);
  const [{ binding }] = properties as [Companion['properties'][number]];
  const { dialect, masked } = binding.storage;
  const update = isNew
    ? wanted === null
      ? 'keep'
      : 'set'
    : planSharedUpdate(dialect, writes, wanted === null);
  if (update === 'keep') return undefined;
  if (update === 'set')
    return bindingOf(prop) && wanted !== null
      ? new StoredParameter(wanted, false)
      : toParameter(wanted, masked);

  const names = [name, '', ...properties.map((property) => property.binding.columnNames[0])];
  const parameters: StoredParameter[] = [];
  const columnAt = (index: number): string => {
    if (index !== 1) return platform.quoteIdentifier(names[index] ?? '');
    parameters.push(new StoredParameter(wanted, false, () => sharedColumnMismatch(writes, name)));
    return '?';
  };
  return raw(renderSql(update, columnAt, String), parameters);
}

/** Adds the companion properties to a list of property names. */
export function addCompanionProperties(
  meta: EntityMetadata | undefined,
  fields: readonly unknown[],
): unknown[] {
  const keysOf = (field: unknown): readonly unknown[] =>
    (typeof field === 'string' ? bindingOf(propertyOf(meta, field))?.propertyNames : undefined) ?? [field];
  return [...new Set(fields.flatMap(keysOf))];
}
