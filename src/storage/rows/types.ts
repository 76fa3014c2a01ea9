// The public types of a row mapper.
import type { Dialect } from '../column.js';

export interface RowColumn {
  /** The column's name, without quotes. */
  readonly name: string;
  /** Its SQL type, such as `numeric(12,2)`. */
  readonly type: string;
  readonly nullable: boolean;
  /** The property that it stores. A shared column names its `Currency` or `Unit`, or else its first amount. */
  readonly property: string;
}

/**
 * The values to bind, by column name. On PostgreSQL, the value of a JSON column is an object that each driver
 * serializes once, and `String(value)` is its JSON text.
 */
export type Row<D extends Dialect = Dialect> = Record<
  string,
  string | number | null | (D extends 'postgres' ? boolean | { toJSON(): unknown } : never)
>;

/** Converts between instances and the rows of one table. `Loaded` is `T` without the properties that have no column. */
export interface RowMapper<T, D extends Dialect = Dialect, Loaded = T> {
  readonly columns: readonly RowColumn[];
  /** One item of a SELECT or RETURNING list for each column. It fetches the column so that no driver changes it. */
  readonly select: readonly string[];
  /**
   * Validates an instance, and returns its row. Masked values are revealed in the row, so don't log it.
   * @throws `DomainError` if the instance is invalid, or if a column would round or cut a value.
   */
  readonly toRow: (instance: T | Loaded) => Row<D>;
  /**
   * Validates a row from a driver, and returns its instance. Other columns in the row are ignored.
   * @throws `DomainError` if a stored value is invalid, a column is missing, or the driver may have changed a value.
   */
  readonly fromRow: (row: object) => Loaded;
}

type OmittedKeys<Columns> = { [K in keyof Columns]-?: Columns[K] extends false ? K : never }[keyof Columns];

/** `T` without the properties that `Columns` sets to `false`. */
export type Stored<T, Columns> = [OmittedKeys<Columns>] extends [never] ? T : Omit<T, OmittedKeys<Columns>>;
