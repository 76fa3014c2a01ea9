import { customType as mysqlType, type MySqlCustomColumnBuilder } from 'drizzle-orm/mysql-core';
import { customType as pgType, type PgCustomColumnBuilder } from 'drizzle-orm/pg-core';
import { customType as sqliteType, type SQLiteCustomColumnBuilder } from 'drizzle-orm/sqlite-core';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Domain, ValueOf } from '../../domain/types.js';
import { companionsOf, type Dialect } from '../../storage/index.js';
import { registerColumn } from './metadata/bind-table.js';
import type { ColumnBuilder } from './internals.js';
import { requireDrizzleVersion } from './members.js';
import type { StoringOptions } from '../shared/column-options.js';
import { override } from '../shared/override.js';

/** Options that say how a domain is stored. Use Drizzle's own methods for nullability, keys and defaults. */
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

function createColumnBuilder(
  dialect: Dialect,
  type: typeof pgType,
  domain: Domain,
  options: DomainColumnOptions = {},
): never {
  requireDrizzleVersion();
  companionsOf(domain, options);
  const createPlainBuilder = (name = ''): ColumnBuilder =>
    type({ dataType: () => '' })(name) as unknown as ColumnBuilder;
  const builder = createPlainBuilder(options.name);
  override(builder, 'build', (original) => (table) => {
    const column = original(table);
    registerColumn(table, { dialect, domain, options, builder, column, createPlainBuilder });
    return column;
  });
  builder.array = () => {
    throw invalidDeclaration(domain.descriptor.name, 'for a list, use each: true in place of array()');
  };
  return builder as never;
}

/**
 * Declares a domain column in a `pgTable`, and adds any currency or unit column that it needs. Wrap the database in
 * `withDomains` to query it.
 * @throws `invalid_declaration` if the domain can't be stored with these options.
 * @throws `unsupported_version` if it does not work with the installed Drizzle.
 */
export function pgDomain<Target extends Domain, const Options extends DomainColumnOptions = object>(
  domain: Target,
  options?: Exact<Options>,
): Declared<PgCustomColumnBuilder<Config<'PgCustomColumn', Target, Options>>, Options> {
  return createColumnBuilder('postgres', pgType, domain, options);
}

/**
 * Declares a domain column in a `mysqlTable`, and adds any currency or unit column that it needs. Wrap the database in
 * `withDomains` to query it.
 * @throws `invalid_declaration` if the domain can't be stored with these options.
 * @throws `unsupported_version` if it does not work with the installed Drizzle.
 */
export function mysqlDomain<Target extends Domain, const Options extends DomainColumnOptions = object>(
  domain: Target,
  options?: Exact<Options>,
): Declared<MySqlCustomColumnBuilder<Config<'MySqlCustomColumn', Target, Options>>, Options> {
  return createColumnBuilder('mysql', mysqlType as never, domain, options);
}

/**
 * Declares a domain column in a `sqliteTable`, and adds any currency or unit column that it needs. Wrap the database in
 * `withDomains` to query it.
 * @throws `invalid_declaration` if the domain can't be stored with these options.
 * @throws `unsupported_version` if it does not work with the installed Drizzle.
 */
export function sqliteDomain<Target extends Domain, const Options extends DomainColumnOptions = object>(
  domain: Target,
  options?: Exact<Options>,
): Declared<SQLiteCustomColumnBuilder<Config<'SQLiteCustomColumn', Target, Options>>, Options> {
  return createColumnBuilder('sqlite', sqliteType as never, domain, options);
}
