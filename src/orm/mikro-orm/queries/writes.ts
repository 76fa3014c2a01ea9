// INSERT and UPDATE: a value's columns are written together, and a shared currency never moves from under an amount.
import { type EntityMetadata, type Platform, raw, Utils } from '@mikro-orm/core';
import { operationNotAllowed, required } from '../../../domain/errors/issues.js';
import { isRecord } from '../../../domain/json.js';
import { agreed, type Claim, clashOf, sharedUpdate } from '../../shared/shared-column.js';
import { ofProperty, render, type Stored } from '../../../storage/index.js';
import { bound, Cell, Sealed } from '../wrapped-value.js';
import { type Binding, bindingOf, type Companion, layouts } from '../domain-type.js';
import { propertyOf, type Row } from '../internals.js';

/** The row with the properties of its inline embeddables at its top, where the metadata has them. */
export function flattened(meta: EntityMetadata, row: Row): Row {
  const entries = Object.entries(row).flatMap(([key, given]) => {
    const { embeddedProps, object } = propertyOf(meta, key) ?? {};
    if (embeddedProps === undefined || object === true || !(given === null || isRecord(given)))
      return [[key, given]];
    const inner = Object.entries(embeddedProps).flatMap(([name, prop]) =>
      given?.[name] === undefined && given !== null ? [] : [[prop.name, given && given[name]]],
    );
    return Object.entries(flattened(meta, Object.fromEntries(inner) as Row));
  });
  return Object.fromEntries(entries) as Row;
}

/** The row with the defaults of the domain properties that it lacks. */
export function filled(meta: EntityMetadata | undefined, given: Row): Row {
  const layout = meta && layouts.get(meta);
  if (layout === undefined || meta === undefined) return given;
  const row = flattened(meta, given);
  for (const { keys, fill } of layout.bindings) {
    const prop = propertyOf(meta, keys[0]);
    // An embeddable that may be absent stays so.
    if (fill && row[keys[0]] === undefined && !(prop?.embedded && prop.nullable)) row[keys[0]] = fill();
  }
  return row;
}

/** The rows that are ready, since one path of MikroORM's can lead into another. */
const ready = new WeakSet<Row>();

/** The row as MikroORM can write it: each value checked, and each companion column given. Throws `DomainError`. */
export function expanded(
  platform: Platform,
  meta: EntityMetadata | undefined,
  given: Row,
  isNew: boolean,
): Row {
  const layout = meta && layouts.get(meta);
  if (layout === undefined || meta === undefined || ready.has(given)) return given;
  const row = isNew ? filled(meta, given) : flattened(meta, given);
  const wishes = new Map<Binding, readonly Stored[] | null>();
  for (const binding of layout.bindings) {
    const { storage, keys, isKey } = binding;
    const prop = propertyOf(meta, keys[0]);
    const input = row[keys[0]];
    if (input === undefined && (isNew || !(keys[0] in row))) continue;
    if (Utils.isRawSql(input)) {
      if (keys.length === 1 && !layout.companions.some((companion) => companion.prop === prop)) continue;
      throw operationNotAllowed(
        storage.label,
        'being set by SQL',
        'Its other columns would not follow. Give a value.',
      );
    }
    if (input === null || input === undefined) {
      if (!prop?.nullable && !prop?.autoincrement)
        throw ofProperty(storage, required(storage.domain.descriptor.name));
      wishes.set(binding, (row[keys[0]] = null));
      continue;
    }
    const cell = new Cell(storage, Cell.open(input), isKey);
    const stored = cell.stored();
    wishes.set(binding, stored);
    row[keys[0]] = isKey ? cell : new Sealed(stored[0] ?? null, storage.masked);
  }
  for (const companion of layout.companions) {
    const value = companionValue(platform, companion, wishes, isNew);
    if (value !== undefined) row[companion.prop.name] = value;
  }
  ready.add(row);
  return row;
}

/** What a write puts in a companion column: a parameter, NULL, an expression, or nothing. */
function companionValue(
  platform: Platform,
  { prop, holders }: Companion,
  wishes: ReadonlyMap<Binding, readonly Stored[] | null>,
  isNew: boolean,
): unknown {
  const [name = ''] = prop.fieldNames;
  const claims = holders.map(({ binding, index }): Claim<Stored> => {
    const stored = wishes.get(binding);
    return { label: binding.storage.label, isOwner: index === 0, wanted: stored && stored[index] };
  });
  const wanted = agreed(claims, name);
  const [{ binding }] = holders as [Companion['holders'][number]];
  const { dialect, masked } = binding.storage;
  const update = isNew ? (wanted === null ? 'keep' : 'set') : sharedUpdate(dialect, claims, wanted === null);
  if (update === 'keep') return undefined;
  if (update === 'set')
    return bindingOf(prop) && wanted !== null ? new Sealed(wanted, false) : bound(wanted, masked);

  const names = [name, '', ...holders.map((holder) => holder.binding.names[0])];
  const parameters: Sealed[] = [];
  const columnAt = (index: number): string => {
    if (index !== 1) return platform.quoteIdentifier(names[index] ?? '');
    parameters.push(new Sealed(wanted, false, () => clashOf(claims, name)));
    return '?';
  };
  return raw(render(update, columnAt, String), parameters);
}

/** The properties, with those of their companion columns. */
export function withCompanions(meta: EntityMetadata | undefined, fields: readonly unknown[]): unknown[] {
  const keysOf = (field: unknown): readonly unknown[] =>
    (typeof field === 'string' ? bindingOf(propertyOf(meta, field))?.keys : undefined) ?? [field];
  return [...new Set(fields.flatMap(keysOf))];
}
