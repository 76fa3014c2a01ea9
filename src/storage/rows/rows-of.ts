import { isDomain } from '../../domain/brand.js';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import { type Dialect, formatSqlType } from '../column.js';
import { readRow } from './from-row.js';
import { createLayout, type TableColumn } from './layout.js';
import { modelSubject } from './model-subject.js';
import { type ColumnsOptions, requireRowsOptions, type RowsOptions } from './options.js';
import { selectColumn } from './select.js';
import { compositeSubject } from './subject.js';
import { writeRow } from './to-row.js';
import type { RowColumn, RowMapper, Stored } from './types.js';

function describeColumn({ name, spec, writers }: TableColumn): RowColumn {
  const owners = spec.role === 'value' ? writers.slice(0, 1) : writers;
  return Object.freeze({
    name,
    type: formatSqlType(spec) + (spec.array === true ? '[]' : ''),
    nullable: owners.every(({ property }) => property.whenNull !== 'error'),
    property: writers[0]?.property.name ?? '',
  });
}

/**
 * Maps a model or a Composite to the rows of a table, for any SQL driver or query builder. The columns have the same
 * stored forms as in the ORM bindings.
 * @throws `invalid_declaration` if a property can't be stored with these options.
 * @example const orders = rowsOf(Order, { dialect: 'postgres', naming: 'snake_case' });
 */
export function rowsOf<T extends object, D extends Dialect, const Columns extends ColumnsOptions<T> = object>(
  model: { readonly prototype: T },
  options: RowsOptions<
    D,
    Columns & ColumnsOptions<NoInfer<T>> & Record<Exclude<keyof Columns, keyof T>, never>
  >,
): RowMapper<T, D, Stored<T, Columns>>;
export function rowsOf(model: unknown, options: unknown): unknown {
  requireRowsOptions(options);
  const { dialect, columns = {} } = options;
  const omitted = Object.keys(columns).filter((name) => columns[name] === false);
  const subject = isDomain(model) ? compositeSubject(model, omitted) : modelSubject(model, omitted);
  const layout = createLayout(subject, options);
  const selections = new Map(layout.columns.map((column) => [column, selectColumn(options, column)]));
  for (const [column, { alias }] of selections) {
    if (alias !== column.name && layout.columns.some(({ name }) => name === alias))
      throw invalidDeclaration(`the column ${alias}`, `select needs that name for ${column.name}. Rename it`);
  }
  const mapper: RowMapper<object> = {
    columns: Object.freeze(layout.columns.map(describeColumn)),
    select: Object.freeze([...selections.values()].map(({ sql }) => sql)),
    toRow: (instance) => writeRow(subject, layout, dialect, instance),
    fromRow: (row) => readRow(subject, layout, selections, row),
  };
  return Object.freeze(mapper);
}
