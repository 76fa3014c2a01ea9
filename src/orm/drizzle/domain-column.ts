import { customType as mysqlType, type MySqlCustomColumnBuilder } from 'drizzle-orm/mysql-core';
import { customType as pgType, type PgCustomColumnBuilder } from 'drizzle-orm/pg-core';
import { customType as sqliteType, type SQLiteCustomColumnBuilder } from 'drizzle-orm/sqlite-core';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Domain, ValueOf } from '../../domain/types.js';
import { companionsOf, type Dialect } from '../../storage/index.js';
import { enrol } from './metadata/bind-table.js';
import type { ColumnBuilder } from './internals.js';
import type { StoringOptions } from '../shared/declaring.js';
import { override } from '../shared/override.js';

/** How a domain is stored. Nullability, keys and defaults are said by Drizzle's own methods. */
export type DomainColumnOptions = StoringOptions;

type Exact<Options> = Options & Record<Exclude<keyof Options, keyof DomainColumnOptions>, never>;

interface Config<Kind extends string, Target extends Domain, Options> {
  name: Options extends { readonly name: infer Name extends string } ? Name : '';
  dataType: 'custom';
  columnType: Kind;
  data: Options extends { readonly each: true } ? ValueOf<Target>[] : ValueOf<Target>;
  driverParam: unknown;
  enumValues: undefined;
}

type Declared<Builder, Options> = Options extends { readonly generated: true }
  ? Builder & { readonly _: { hasDefault: true; hasRuntimeDefault: true } }
  : Builder;

function declare(
  dialect: Dialect,
  type: typeof pgType,
  domain: Domain,
  options: DomainColumnOptions = {},
): never {
  companionsOf(domain, options);
  const plain = (name = ''): ColumnBuilder => type({ dataType: () => '' })(name) as unknown as ColumnBuilder;
  const builder = plain(options.name);
  override(builder, 'build', (stock) => (table) => {
    const column = stock(table);
    enrol(table, { dialect, domain, options, builder, column, plain });
    return column;
  });
  builder.array = () => {
    throw invalidDeclaration(domain.descriptor.name, 'for a list, use each: true in place of array()');
  };
  return builder as never;
}

/**
 * A domain's column in a `pgTable`, with any column that its currency or unit needs. The database needs `withDomains`.
 * @throws `invalid_declaration` if the domain can't be stored as the options ask.
 */
export function pgDomain<Target extends Domain, const Options extends DomainColumnOptions = object>(
  domain: Target,
  options?: Exact<Options>,
): Declared<PgCustomColumnBuilder<Config<'PgCustomColumn', Target, Options>>, Options> {
  return declare('postgres', pgType, domain, options);
}

/** As `pgDomain`, for a `mysqlTable`. */
export function mysqlDomain<Target extends Domain, const Options extends DomainColumnOptions = object>(
  domain: Target,
  options?: Exact<Options>,
): Declared<MySqlCustomColumnBuilder<Config<'MySqlCustomColumn', Target, Options>>, Options> {
  return declare('mysql', mysqlType as never, domain, options);
}

/** As `pgDomain`, for a `sqliteTable`. */
export function sqliteDomain<Target extends Domain, const Options extends DomainColumnOptions = object>(
  domain: Target,
  options?: Exact<Options>,
): Declared<SQLiteCustomColumnBuilder<Config<'SQLiteCustomColumn', Target, Options>>, Options> {
  return declare('sqlite', sqliteType as never, domain, options);
}
