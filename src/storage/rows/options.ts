// The options of `rowsOf`, and their validation.
import { invalidArgument, invalidDeclaration } from '../../domain/errors/issues.js';
import { isRecord } from '../../domain/json.js';
import type { Dialect } from '../column.js';

/** How one property is stored. Each option means what it does in the ORM bindings. */
export interface RowColumnOptions {
  /** The name of the value's column. */
  readonly name?: string;
  /** The SQL type of a column that already exists. Use it with `length`, `precision` and `scale`. */
  readonly type?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
  /** For a `Timestamp` in a `timestamp` or `datetime` column: the zone whose local time the column holds. */
  readonly zone?: string;
  /** `minor` stores Money as a whole number of minor units. `text` stores decimals as text on SQLite. */
  readonly store?: 'minor' | 'text';
  /** Leaves out the currency or unit column. The domain must allow only one currency or unit. */
  readonly singleColumn?: boolean;
  /** The name of the currency column. Amounts that name the same column share it, and must have the same currency. */
  readonly currencyColumn?: string;
  readonly unitColumn?: string;
  readonly perColumn?: string;
  /** Stores a list as a PostgreSQL array, and not as JSON. */
  readonly array?: boolean;
  /** Says that the column has a unique index. `ignoreCase` text then gets a second column, in lower case. */
  readonly unique?: boolean;
}

/** Options by property. `false` means that the property has no column in this table. */
export type ColumnsOptions<T> = {
  readonly [K in keyof T as T[K] extends (...args: never[]) => unknown ? never : K & string]?:
    RowColumnOptions | false;
};

export interface RowsOptions<D extends Dialect = Dialect, Columns = ColumnsOptions<Record<string, unknown>>> {
  /** Use `mysql` for MariaDB. */
  readonly dialect: D;
  /** `snake_case` stores `placedAt` in `placed_at`. By default a column has the name of its property. */
  readonly naming?: 'snake_case';
  /** For a join: the name or alias of the table. `select` then keeps its columns apart from those of other tables. */
  readonly table?: string;
  /** Options by property. `false` means that the property has no column in this table. */
  readonly columns?: Columns;
}

const OPTIONS: readonly (keyof RowsOptions)[] = ['dialect', 'naming', 'table', 'columns'];

const COLUMN_OPTION_TYPES: Readonly<Record<keyof RowColumnOptions, string>> = {
  name: 'string',
  type: 'string',
  length: 'number',
  precision: 'number',
  scale: 'number',
  zone: 'string',
  store: 'string',
  singleColumn: 'boolean',
  currencyColumn: 'string',
  unitColumn: 'string',
  perColumn: 'string',
  array: 'boolean',
  unique: 'boolean',
};

/** Throws `invalid_argument` unless these are options of `rowsOf`. */
export function requireRowsOptions(options: unknown): asserts options is RowsOptions {
  if (!isRecord(options) || !['postgres', 'mysql', 'sqlite'].includes(options.dialect as string))
    throw invalidArgument('dialect', "must be 'postgres', 'mysql' or 'sqlite'");
  const unknown = Object.keys(options).find((key) => !(OPTIONS as readonly string[]).includes(key));
  if (unknown !== undefined)
    throw invalidArgument('rowsOf', `has no option ${unknown}, only ${OPTIONS.join(', ')}`);
  const { naming, table, columns } = options;
  if (naming !== undefined && naming !== 'snake_case')
    throw invalidArgument('naming', "must be 'snake_case'. For other names, use the option columns");
  if (table !== undefined && (typeof table !== 'string' || table === '' || table.includes('\0')))
    throw invalidArgument('table', 'must be the name or alias of a table');
  if (columns !== undefined && !isRecord(columns))
    throw invalidArgument('columns', 'must be an object of options by property');
}

/** Throws `invalid_declaration` unless these are options of a column. */
export function requireColumnOptions(label: string, options: unknown): asserts options is RowColumnOptions {
  if (!isRecord(options)) throw invalidDeclaration(label, 'its entry in columns must be an object, or false');
  const known = Object.keys(COLUMN_OPTION_TYPES);
  for (const [key, value] of Object.entries(options)) {
    if (!known.includes(key))
      throw invalidDeclaration(label, `it has no option ${key}, only ${known.join(', ')}`);
    const type = COLUMN_OPTION_TYPES[key as keyof RowColumnOptions];
    if (value !== undefined && typeof value !== type)
      throw invalidDeclaration(label, `${key} must be of type ${type}`);
  }
}
