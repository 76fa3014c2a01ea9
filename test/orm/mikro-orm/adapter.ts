import { EntityCaseNamingStrategy, EntitySchema } from '@mikro-orm/core';
import { domainProperty, sumOf } from 'domain-values/mikro-orm';
import type { Adapter, Condition, Row, Tables } from '../../storage/adapter.js';
import { open } from './open.js';

function entityOf([name, fields]: [string, Tables[string]]): EntitySchema {
  const entries = Object.entries(fields).map(([key, { domain, ...options }]) => [
    key,
    domainProperty(domain, options),
  ]);
  const id = { type: 'integer', primary: true, autoincrement: false };
  return new EntitySchema({ name, tableName: name, properties: { id, ...Object.fromEntries(entries) } });
}

const OPERATORS: Record<Condition[0], (first: unknown, second: unknown) => unknown> = {
  '=': ($eq) => (Array.isArray($eq) ? { $eq } : $eq),
  '<>': ($ne) => ({ $ne }),
  '<': ($lt) => ({ $lt }),
  '<=': ($lte) => ({ $lte }),
  '>': ($gt) => ({ $gt }),
  '>=': ($gte) => ({ $gte }),
  in: ($in) => ({ $in }),
  between: ($gte, $lte) => ({ $gte, $lte }),
  like: ($like) => ({ $like }),
  null: () => null,
};

export const adapter: Adapter = {
  name: 'MikroORM',
  async open(database, tables) {
    const entities = Object.entries(tables).map(entityOf);
    const { orm, ...rest } = await open(database, { entities, namingStrategy: EntityCaseNamingStrategy });
    return {
      ...rest,
      async insert(table, row) {
        const em = orm.em.fork();
        em.create<Row>(table, row);
        await em.flush();
      },
      async find(table, { where, order } = {}) {
        const [test, first, second] = where?.[1] ?? ['null'];
        const condition = where ? { [where[0]]: OPERATORS[test](first, second) } : {};
        const orderBy = { ...(order && { [order[0]]: order[1] }), id: 'asc' as const };
        return (await orm.em.fork().find<any>(table, condition, { orderBy })).map((entity) => ({
          ...entity,
        }));
      },
      async update(table, id, changes) {
        await orm.em.fork().nativeUpdate<any>(table, { id }, changes);
      },
      async resave(table, id, changes) {
        const em = orm.em.fork();
        Object.assign(await em.findOneOrFail<any>(table, id), changes);
        await em.flush();
      },
      sum: (table, property) => sumOf(orm.em.fork(), table, property as never),
      query: (sql) => orm.em.getConnection().execute(sql),
      close: () => orm.close(),
    };
  },
};
