// Converts a row from a driver to an instance.
import { DomainError, isProgramError } from '../../domain/errors/error.js';
import { invalidArgument, required } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import { storedValueError } from '../issues.js';
import type { Storage } from '../storage.js';
import { findDriverProblem } from './driver-values.js';
import type { Layout, MappedProperty, TableColumn } from './layout.js';
import type { Selection } from './select.js';
import type { Subject } from './subject.js';

type Fetch = (storage: Storage, column: TableColumn) => unknown;

function loadProperty({ property, storage, columns }: MappedProperty, fetch: Fetch): unknown {
  // Loading does not need the lower-case copy of a text.
  const needed = columns.filter(({ spec }) => spec.role !== 'folded');
  const [value, unit, per] = needed.map((column) => fetch(storage, column));
  if (value !== null) return storage.fromColumns(value, unit, per);
  if (property.whenNull === 'error')
    throw storedValueError(storage, required(property.domain.descriptor.name));
  return property.whenNull === 'null' ? null : undefined;
}

export function readRow(
  subject: Subject,
  layout: Layout,
  selections: ReadonlyMap<TableColumn, Selection>,
  row: unknown,
): object {
  if (!isRecord(row)) throw invalidArgument('The row', 'must be an object that has a key for each column');
  const fetch: Fetch = (storage, column) => {
    const alias = selections.get(column)?.alias ?? column.name;
    const selected = row[alias];
    // Text under an alias comes from `select`, so the driver has not changed it.
    if (alias !== column.name && typeof selected === 'string') return selected;
    const raw = selected === undefined ? row[column.name] : selected;
    if (raw === undefined) {
      const advice = "Fetch it with the mapper's select, and don't let the driver rename keys";
      throw invalidArgument('The row', `has no column ${column.name} for ${storage.label}. ${advice}`);
    }
    const problem = findDriverProblem(storage, column.spec, raw);
    if (problem === undefined) return raw;
    throw invalidArgument(storage.label, `(column ${column.name}) came from the driver as ${problem}`);
  };
  const values = Object.fromEntries(
    layout.properties.map((mapped) => [mapped.property.name, loadProperty(mapped, fetch)]),
  );
  try {
    return subject.create(values);
  } catch (thrown) {
    if (!(thrown instanceof DomainError) || isProgramError(thrown.code)) throw thrown;
    throw storedValueError({ label: subject.name, options: {} }, thrown);
  }
}
