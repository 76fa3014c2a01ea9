// Converts an instance to the values of its columns.
import { invalidArgument, required } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import type { ColumnValue, Dialect } from '../column.js';
import { propertyError, sharedUnitMismatch } from '../issues.js';
import { toParameter } from './driver-values.js';
import type { Layout, MappedProperty, TableColumn } from './layout.js';
import type { Subject } from './subject.js';
import type { Row } from './types.js';

export function writeRow(subject: Subject, layout: Layout, dialect: Dialect, input: unknown): Row {
  if (!isRecord(input))
    throw invalidArgument('The argument of toRow', `must be an instance of ${subject.name}`);
  const values = subject.readInput(input);
  const stored = new Map<TableColumn, ColumnValue | null>();

  const setColumn = (column: TableColumn, value: ColumnValue | null): void => {
    if (stored.has(column) && stored.get(column) !== value)
      throw sharedUnitMismatch(
        column.writers.map(({ storage }) => storage.label),
        column.name,
      );
    stored.set(column, value);
  };
  const store = ({ property, storage, columns }: MappedProperty, given: unknown): void => {
    if (given === undefined || given === null) {
      if (property.whenNull === 'error')
        throw propertyError(storage, required(property.domain.descriptor.name));
      values[property.name] = property.whenNull === 'null' ? null : undefined;
      setColumn(columns[0], null);
      return;
    }
    values[property.name] = storage.readInput(given);
    const columnValues = storage.toColumns(values[property.name]);
    columns.forEach((column, index) => setColumn(column, columnValues[index] ?? null));
  };

  // An absent Currency or Unit is taken from the amounts that share its column, so what is present goes first.
  const absent = layout.properties.filter(({ property }) => values[property.name] === undefined);
  for (const mapped of layout.properties)
    if (!absent.includes(mapped)) store(mapped, values[mapped.property.name]);
  const leftOut = new Set<string>();
  // Those with nothing to fill them go last, because the default of an amount may still do that.
  const isUnfilled = ({ property, columns }: MappedProperty): number =>
    Number(!stored.has(columns[0]) && property.createDefault === undefined);
  for (const mapped of absent.toSorted((a, b) => isUnfilled(a) - isUnfilled(b))) {
    const { property, columns } = mapped;
    const fallback = stored.get(columns[0]) ?? property.createDefault?.(values);
    if (fallback === undefined && property.isGenerated === true) leftOut.add(property.name);
    else store(mapped, fallback);
  }
  subject.validate(input, values);

  return Object.fromEntries(
    layout.columns
      .filter(
        (column) => stored.has(column) || !column.writers.some(({ property }) => leftOut.has(property.name)),
      )
      .map((column) => [column.name, toParameter(dialect, column.spec, stored.get(column) ?? null)]),
  );
}
