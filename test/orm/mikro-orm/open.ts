// MikroORM on a test database, with its tables created and a log that tests can read.
import { LibSqlDriver } from '@mikro-orm/libsql';
import { MariaDbDriver } from '@mikro-orm/mariadb';
import { MySqlDriver } from '@mikro-orm/mysql';
import { MikroORM, type Options, PostgreSqlDriver } from '@mikro-orm/postgresql';
import { withDomains } from 'domain-values/mikro-orm';
import type { TestDatabase } from '../../support/databases.js';

export function optionsFor({ dialect, url, poolSize, isMariaDb }: TestDatabase): Options {
  if (dialect === 'sqlite') return { driver: LibSqlDriver as never, dbName: ':memory:' };
  const driver =
    dialect === 'mysql' ? ((isMariaDb ? MariaDbDriver : MySqlDriver) as never) : PostgreSqlDriver;
  return { driver, clientUrl: url, pool: { min: 0, max: poolSize }, ensureDatabase: false };
}

export interface Opened {
  /** It is typed as PostgreSQL's, so that one test serves all three. */
  readonly orm: MikroORM;
  readonly takeLog: () => string[];
  readonly schemaChanges: () => Promise<string[]>;
}

export async function open(database: TestDatabase, options: Options): Promise<Opened> {
  const log: string[] = [];
  const logging: Options = {
    debug: ['query', 'query-params'],
    colors: false,
    logger: (line) => log.push(line),
  };
  const orm = await MikroORM.init(withDomains({ ...optionsFor(database), ...logging, ...options }));
  await orm.schema.execute(await orm.schema.getCreateSchemaSQL({ wrap: false }));
  return {
    orm,
    takeLog: () => log.splice(0),
    schemaChanges: async () =>
      (await orm.schema.getUpdateSchemaSQL({ wrap: false })).split('\n').filter(Boolean),
  };
}
