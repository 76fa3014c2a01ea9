import { sumOf } from 'domain-values/drizzle';
import { asc, between, desc, eq, gt, gte, inArray, isNull, like, lt, lte, ne, type SQL } from 'drizzle-orm';
import type { Adapter, Condition, Tables } from '../../storage/adapter.js';
import { type Core, CORES, open } from './open.js';

function tableOf(core: Core, name: string, fields: Tables[string]): any {
  const columns = Object.entries(fields).map(([key, { domain, nullable, unique, ...options }]) => {
    const column = core.domain(domain, options);
    if (!nullable) column.notNull();
    if (unique) column.unique();
    return [key, column];
  });
  return core.table(name, { id: core.integer().primaryKey(), ...Object.fromEntries(columns) });
}

const OPERATORS: Record<Condition[0], (...operands: [any, any, any]) => SQL> = {
  '=': eq,
  '<>': ne,
  '<': lt,
  '<=': lte,
  '>': gt,
  '>=': gte,
  in: inArray,
  between,
  like,
  null: isNull,
};

export const adapter: Adapter = {
  name: 'Drizzle',
  async open(database, tables) {
    const schema = Object.fromEntries(
      Object.entries(tables).map(([name, fields]) => [name, tableOf(CORES[database.dialect], name, fields)]),
    );
    const { db, ...rest } = await open(database, schema);
    return {
      ...rest,
      async insert(name, row) {
        await db.insert(schema[name]).values(row);
      },
      async find(name, { where, order } = {}) {
        const table = schema[name];
        const [test, first, second] = where?.[1] ?? ['null'];
        const keys = order ? [{ asc, desc }[order[1]](table[order[0]])] : [];
        return db
          .select()
          .from(table)
          .where(where && OPERATORS[test](table[where[0]], first, second))
          .orderBy(...keys, table.id);
      },
      async update(name, id, changes) {
        await db.update(schema[name]).set(changes).where(eq(schema[name].id, id));
      },
      sum: (name, property) => sumOf(db, schema[name][property]),
    };
  },
};
