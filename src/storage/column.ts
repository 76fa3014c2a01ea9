// Describes columns and storage options, independently of any ORM.
import type { Cardinality } from '../domain/lists.js';

/** An SQL dialect. Use `mysql` for MariaDB. */
export type Dialect = 'postgres' | 'mysql' | 'sqlite';

/**
 * The value that a driver receives for one column. Decimals, times and JSON are sent as text, so that no driver changes
 * them.
 */
export type ColumnValue = string | number | boolean;

/** The extra columns that a value can have. `folded` stores the value's text in lower case. */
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
  /** Whether the column is a PostgreSQL array of `type`. */
  readonly array?: boolean | undefined;
  readonly unsigned?: boolean | undefined;
  /** The only texts that the column accepts, if it is a native enum. */
  readonly labels?: readonly string[] | undefined;
}

/** Options for storing a domain. `type`, `length`, `precision` and `scale` describe an existing value column. */
export interface StorageOptions extends Omit<ColumnType, 'type'>, Cardinality {
  readonly type?: string | undefined;
  /** Names the property in messages, such as `Order.total`. */
  readonly label?: string | undefined;
  /** The name of the value's column, for messages. */
  readonly column?: string | undefined;
  /** Whether the property is a list of the domain's values. */
  readonly each?: boolean | undefined;
  /** Stores a list as a PostgreSQL array, and not as JSON. */
  readonly array?: boolean | undefined;
  /** The zone whose local time a Timestamp's column holds. */
  readonly zone?: string | undefined;
  /** Makes `fetchSql` and `selection` give NULL for PostgreSQL's `infinity` and `-infinity`. */
  readonly infinityAsNull?: boolean | undefined;
  /** The labels of a native enum column, if they are not the domain's codes. */
  readonly enum?: readonly string[] | undefined;
  /** Whether a MySQL column of numbers is unsigned. */
  readonly unsigned?: boolean | undefined;
  /** Whether `type` can be `datetime`, `date` or `time` on SQLite. Otherwise a time's column there is always `text`. */
  readonly hasSqliteTimeTypes?: boolean | undefined;
  /** `minor` stores Money as a whole number of minor units. `text` stores decimals of any length as text on SQLite. */
  readonly store?: 'minor' | 'text' | undefined;
  /** Leaves out the currency or unit column if the domain allows only one currency or unit there. */
  readonly singleColumn?: boolean | undefined;
  /** Whether the column is indexed. MySQL needs a length to index text. */
  readonly indexed?: boolean | undefined;
  /** Adds a `folded` column to an `ignoreCase` domain. A unique index on that column ignores case. */
  readonly folded?: boolean | undefined;
}

/** Formats the type for DDL, such as `varchar(20)` or `numeric(10,2)`. */
export function formatSqlType({ type, length, precision, scale }: ColumnType): string {
  const sizes = length === undefined ? [precision, scale].filter((size) => size !== undefined) : [length];
  return sizes.length === 0 ? type : `${type}(${sizes.join(',')})`;
}

/** Returns a name such as `totalCurrency`. The ORM's naming strategy turns it into the column name. */
export function companionName(property: string, role: CompanionRole): string {
  return property + role.charAt(0).toUpperCase() + role.slice(1);
}
