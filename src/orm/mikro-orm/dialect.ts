import { invalidArgument } from '../../domain/errors/issues.js';
import type { Dialect } from '../../storage/index.js';

/** The dialect for each platform class of MikroORM 6 and 7. It also applies to subclasses. */
const DIALECTS: Readonly<Record<string, Dialect>> = {
  PostgreSqlPlatform: 'postgres',
  BasePostgreSqlPlatform: 'postgres',
  MySqlPlatform: 'mysql',
  BaseMySqlPlatform: 'mysql',
  SqlitePlatform: 'sqlite',
  BaseSqlitePlatform: 'sqlite',
};

export function dialectOf(platform: object | null): Dialect {
  if (platform === null)
    throw invalidArgument('The driver', 'must be for PostgreSQL, MySQL, MariaDB or SQLite');
  const name = platform.constructor.name;
  return Object.hasOwn(DIALECTS, name)
    ? (DIALECTS[name] as Dialect)
    : dialectOf(Object.getPrototypeOf(platform) as object | null);
}
