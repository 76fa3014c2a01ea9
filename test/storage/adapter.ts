// What an ORM's binding implements, to be put through the conformance suite.
import type { Domain } from 'domain-values';
import type { TestDatabase } from '../support/databases.js';

/** One property. The options mean what they do for `@DomainColumn`. */
export interface Field {
  readonly domain: Domain;
  /** The name of the value's column. Without it, that is the property's name, in its own case. */
  readonly name?: string;
  readonly nullable?: boolean;
  readonly each?: boolean;
  readonly unique?: boolean;
  readonly store?: 'minor' | 'text';
  readonly singleColumn?: boolean;
  readonly zone?: string;
  readonly infinityAsNull?: boolean;
  /** Without it, the currency of `total` is in `totalCurrency`. Fields that name one column share it. */
  readonly currencyColumn?: string;
  readonly type?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

/** Fields by table and property. Each table also has `id`, a plain integer key that the suite gives. */
export type Tables = Readonly<Record<string, Readonly<Record<string, Field>>>>;

export type Row = Record<string, unknown>;

/** A condition on one property. Operands are values, or lists of them where the property is a list. */
export type Condition =
  | readonly [test: '=' | '<>' | '<' | '<=' | '>' | '>=', operand: unknown]
  | readonly [test: 'in', operands: readonly unknown[]]
  | readonly [test: 'between', from: unknown, to: unknown]
  | readonly [test: 'like', pattern: string]
  | readonly [test: 'null'];

export interface Query {
  readonly where?: readonly [property: string, condition: Condition];
  /** Ties, and queries with no order, go by ascending `id`. */
  readonly order?: readonly [property: string, direction: 'asc' | 'desc'];
}

/** An ORM on one database, with the tables created. Every refusal is a rejected promise. */
export interface Session {
  insert(table: string, row: Row): Promise<void>;
  /** Each row has `id` and its fields, with `null` for NULL. */
  find(table: string, query?: Query): Promise<Row[]>;
  /** One UPDATE, with no load before it. */
  update(table: string, id: number, changes: Row): Promise<void>;
  /** Loads a row, assigns the changes and saves it. Left out by an ORM that does not track changes. */
  resave?(table: string, id: number, changes: Row): Promise<void>;
  /** The exact sum, as `total` of src/storage gives it. */
  sum(table: string, property: string): Promise<unknown>;
  /** Runs SQL that has no parameters, and gives any rows as the driver does. */
  query(sql: string): Promise<Row[]>;
  /** The statements that the ORM's own schema diff would run now. Left out by an ORM that has none. */
  schemaChanges?(): Promise<string[]>;
  /** All that the ORM has logged since the last call: one text for each statement or error, parameters included. */
  takeLog(): string[];
  close(): Promise<void>;
}

export interface Adapter {
  readonly name: string;
  /** Declares the tables and creates them in an empty database. For SQLite, it opens one in memory. */
  open(database: TestDatabase, tables: Tables): Promise<Session>;
}
