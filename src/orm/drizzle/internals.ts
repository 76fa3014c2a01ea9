// Types for the non-public members of Drizzle that this folder uses. They are the same in all three dialects.
import {
  type Column,
  getTableColumns,
  is,
  isSQLWrapper,
  type Query,
  type SQL,
  Subquery,
  Table,
} from 'drizzle-orm';
import type { Dialect } from '../../storage/index.js';

/** The key under which a table stores its columns. Drizzle assigns it after all the columns are built. */
export const COLUMNS: unique symbol = Symbol.for('drizzle:Columns');

export type Columns = Record<string, Column>;

/** The keys of the function that returns a table's constraints, and of the columns that are passed to it. */
export const EXTRA_CONFIG: unique symbol = Symbol.for('drizzle:ExtraConfigBuilder');
export const EXTRA_COLUMNS: unique symbol = Symbol.for('drizzle:ExtraConfigColumns');

/** The key under which a table stores the foreign keys that its columns declare with `references`. */
export const INLINE_KEYS: Readonly<Record<Dialect, symbol>> = {
  postgres: Symbol.for('drizzle:PgInlineForeignKeys'),
  mysql: Symbol.for('drizzle:MySqlInlineForeignKeys'),
  sqlite: Symbol.for('drizzle:SQLiteInlineForeignKeys'),
};

/** The methods of each dialect that build a relational query. */
export const RELATIONAL_BUILDERS = {
  postgres: ['buildRelationalQueryWithoutPK'],
  mysql: ['buildRelationalQuery', 'buildRelationalQueryWithoutLateralSubqueries'],
  sqlite: ['buildRelationalQuery'],
} as const;

export interface ForeignKeyReference {
  readonly columns: readonly Column[];
  readonly foreignColumns: readonly Column[];
}

/** Only a foreign key has a `reference`. */
type TableConstraint = { readonly reference?: () => ForeignKeyReference } | undefined;

export type ExtraConfig = (
  columns: object,
) => (TableConstraint | TableConstraint[])[] | Record<string, TableConstraint>;

export interface ColumnBuilder {
  readonly config: { isUnique: boolean; notNull: boolean; default: unknown; generatedIdentity?: object };
  readonly foreignKeyConfigs: readonly unknown[];
  setName(key: string): void;
  build(table: Table): Column;
  array?: () => unknown;
}

export interface SelectedField {
  readonly path: readonly string[];
  readonly field: unknown;
}

export interface QueryConfig {
  readonly table: Table;
  readonly joins?: readonly { readonly table: unknown; readonly on?: unknown }[] | undefined;
  readonly from?: unknown;
  readonly where?: unknown;
  readonly having?: unknown;
  readonly set?: Record<string, unknown>;
  readonly returning?: readonly SelectedField[];
  readonly fields?: Record<string, unknown>;
  readonly fieldsFlat?: readonly SelectedField[];
  readonly values?: unknown;
  readonly select?: boolean;
  readonly onConflict?: SQL | SQL[] | undefined;
  readonly orderBy?: readonly unknown[] | undefined;
  readonly groupBy?: readonly unknown[] | undefined;
  readonly distinct?: boolean | { readonly on: readonly unknown[] } | undefined;
  readonly setOperators?: readonly SetOperator[];
}

interface SetOperator {
  readonly type: 'union' | 'intersect' | 'except';
  readonly isAll: boolean;
  readonly rightSelect: SelectBuilder;
  readonly orderBy?: readonly unknown[];
}

export interface SelectBuilder {
  readonly config: QueryConfig;
}

export const isSelectBuilder = (value: unknown): value is SelectBuilder =>
  isSQLWrapper(value) && (value as Partial<SelectBuilder>).config?.setOperators !== undefined;

function flattenFields(fields: object, parents: readonly string[]): SelectedField[] {
  return Object.entries(fields).flatMap(([key, field]: [string, object]) => {
    const path = [...parents, key];
    if (is(field, Table)) return flattenFields(getTableColumns(field), path);
    return is(field, Subquery) || isSQLWrapper(field) ? [{ path, field }] : flattenFields(field, path);
  });
}

/** Returns the fields of a select, in the order of its SQL. */
export function fieldsOf(config: QueryConfig): readonly SelectedField[] {
  return config.fieldsFlat ?? flattenFields(config.fields ?? {}, []);
}

export interface RelationalConfig {
  readonly columns?: Record<string, boolean | undefined>;
  readonly orderBy?: unknown;
  readonly extras?: unknown;
}

export type RelationalBuilder = (request: {
  readonly tableConfig: { readonly columns: Columns };
  readonly queryConfig: true | RelationalConfig;
  readonly tableAlias: string;
}) => { readonly selection: { readonly tsKey: string; field: unknown }[] };

export interface DrizzleDialect {
  readonly casing: { getColumnCasing(column: Column): string };
  escapeName(name: string): string;
  sqlToQuery(query: SQL, source?: unknown): Query;
  buildSelection(fields: readonly SelectedField[], options?: unknown): SQL;
  buildSelectQuery(config: QueryConfig): SQL;
  buildUpdateQuery(config: QueryConfig): SQL;
  buildDeleteQuery(config: QueryConfig): SQL;
  buildInsertQuery(config: QueryConfig): SQL | { readonly sql: SQL };
  buildUpdateSet(table: Table, set: Record<string, unknown>): SQL;
  buildRelationalQuery?: RelationalBuilder;
  buildRelationalQueryWithoutPK?: RelationalBuilder;
  buildRelationalQueryWithoutLateralSubqueries?: RelationalBuilder;
}

export interface PreparedQuery {
  logger?: { logQuery(query: string, parameters: unknown[]): void };
  customResultMapper?: unknown;

  readonly returningIds?: readonly SelectedField[];
  queryWithCache?: (query: string, parameters: unknown[], run: () => unknown) => Promise<unknown>;
  execute(...args: unknown[]): unknown;
  /** Only MySQL has it. */
  iterator?: (placeholderValues?: Record<string, unknown>) => AsyncGenerator;
}

export interface Session {
  prepareQuery(query: Query, fields: readonly SelectedField[] | undefined, ...rest: unknown[]): PreparedQuery;
  transaction(work: (transaction: Database) => unknown, config?: unknown): unknown;
}

export interface Database {
  readonly _: { readonly fullSchema?: Record<string, unknown> };
  readonly dialect: DrizzleDialect;
  readonly session: Session;
  transaction: Session['transaction'];
  /** Set by `withReplicas`. Early versions of 0.44 have no `$replicas`. */
  readonly $primary?: Database;
  readonly $replicas?: readonly Database[];
}

export interface SelectQuery extends PromiseLike<Record<string, unknown>[]> {
  from(table: Table): SelectQuery;
  where(condition: SQL | undefined): SelectQuery;
  groupBy(...keys: SQL[]): SelectQuery;
  orderBy(...keys: SQL[]): SelectQuery;
  limit(count: number): SelectQuery;
}

/** The method that databases and transactions of all three dialects share. */
export interface Selector {
  select(fields: Record<string, SQL>): SelectQuery;
}
