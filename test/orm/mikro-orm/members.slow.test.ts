import { readdirSync, readFileSync } from 'node:fs';
import * as orm from '@mikro-orm/postgresql';
import { withDomains } from 'domain-values/mikro-orm';
import { describe, expect, it } from 'vitest';
import { PATCHED_METHODS } from '../../../src/orm/mikro-orm/version.js';
import { rejection } from '../../storage/conformance.js';
import { Label } from './entities.js';

const OWNERS: Record<keyof typeof PATCHED_METHODS, object> = {
  Driver: orm.PostgreSqlDriver.prototype,
  Platform: orm.PostgreSqlPlatform.prototype,
  Connection: orm.PostgreSqlConnection.prototype,
  SchemaHelper: orm.PostgreSqlSchemaHelper.prototype,
  Hydrator: orm.ObjectHydrator.prototype,
  EntityMetadata: orm.EntityMetadata.prototype,
  EntityAssigner: orm.EntityAssigner,
  EntityManager: orm.SqlEntityManager.prototype,
  QueryBuilder: orm.QueryBuilder.prototype,
  QueryBuilderHelper: orm.QueryBuilderHelper.prototype,
  KnexClient: Object.getPrototypeOf(orm.knex({ client: 'pg' }).client),
};

async function start() {
  const started = await orm.MikroORM.init(
    withDomains({ entities: [Label], dbName: 'unused', connect: false }),
  );
  started.em.getKnex();
  await started.close();
}

describe('the members that withDomains patches', () => {
  it('are all in the list', () => {
    const folder = 'src/orm/mikro-orm';
    const patched = readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts') && !name.endsWith('-type.ts'))
      .flatMap((name) => [
        ...readFileSync(`${folder}/${name}`, 'utf8').matchAll(
          /override(?: async)? (\w+)\(|override\([^,]+,\s*'(\w+)'/g,
        ),
      ])
      .map((match) => match[1] ?? match[2]);
    expect(new Set(patched)).toEqual(new Set(Object.values(PATCHED_METHODS).flat()));
  });

  // MikroORM itself calls these before it asks the binding, and fails without them.
  const CALLED_FIRST = ['sync', 'createQueryBuilderHelper'];
  const members = Object.entries(PATCHED_METHODS).flatMap(([owner, names]) =>
    names
      .filter((name) => !CALLED_FIRST.includes(name))
      .map((name) => [owner as keyof typeof OWNERS, name] as const),
  );

  it.each(members)('start-up refuses a MikroORM without %s.%s', async (owner, name) => {
    const target = OWNERS[owner];
    const own = Object.getOwnPropertyDescriptor(target, name);
    Object.defineProperty(target, name, { value: undefined, configurable: true, writable: true });
    try {
      const { code, message } = await rejection(start());
      expect(code).toBe('unsupported_version');
      expect(message).toMatch(new RegExp(`domainType.*needs ${owner}\\.${name},`));
    } finally {
      if (own) Object.defineProperty(target, name, own);
      else Reflect.deleteProperty(target, name);
    }
  });
});
