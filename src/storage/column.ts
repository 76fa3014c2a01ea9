// What a column is, in terms that no ORM owns.
import type { Cardinality } from '../domain/lists.js';

/** MariaDB is `mysql`. */
export type Dialect = 'postgres' | 'mysql' | 'sqlite';

/** What a driver is handed for one column. Decimals, times and JSON are text, so that no driver bends them. */
export type Stored = string | number | boolean;

/** The columns that can stand beside the one that holds the value. `folded` is its text in lower case. */
export type CompanionRole = 'currency' | 'unit' | 'per' | 'folded';

export interface ColumnType {
  /** The name of the SQL type in lower case, without its arguments. */
  readonly type: string;
  readonly length?: number | undefined;
  readonly precision?: number | undefined;
  readonly scale?: number | undefined;
}

export interface Column extends ColumnType {
  readonly role: 'value' | CompanionRole;
  readonly collation?: string | undefined;
}

/** How a domain is stored. `type`, `length`, `precision` and `scale` describe a value column that exists already. */
export interface StorageOptions extends Omit<ColumnType, 'type'>, Cardinality {
  readonly type?: string | undefined;
  /** Names the property in messages, such as `Order.total`. */
  readonly label?: string | undefined;
  /** The name of the value's column, for messages. */
  readonly column?: string | undefined;
  /** The property is a list. */
  readonly each?: boolean | undefined;
  /** `minor`: Money as a whole number of minor units. `text`: on SQLite, decimals of any length, as text. */
  readonly store?: 'minor' | 'text' | undefined;
  /** Leaves out the column of each currency or unit of which the domain has only one. */
  readonly singleColumn?: boolean | undefined;
  /** The column is in an index, for which MySQL needs a length. */
  readonly indexed?: boolean | undefined;
  /** Gives an `ignoreCase` domain a `folded` column, on which a unique index ignores case. */
  readonly folded?: boolean | undefined;
}

/** The type as DDL writes it, such as `varchar(20)` or `numeric(10,2)`. */
export function sqlType({ type, length, precision, scale }: ColumnType): string {
  const sizes = length === undefined ? [precision, scale].filter((size) => size !== undefined) : [length];
  return sizes.length === 0 ? type : `${type}(${sizes.join(',')})`;
}

/** `totalCurrency`, for the currency of `total`. An ORM's naming strategy makes the column's name from it. */
export function companionName(property: string, role: CompanionRole): string {
  return property + role.charAt(0).toUpperCase() + role.slice(1);
}
