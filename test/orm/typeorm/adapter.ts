import { DomainColumn, sumOf } from 'domain-values/typeorm';
import {
  Between,
  Entity,
  In,
  IsNull,
  LessThan,
  LessThanOrEqual,
  Like,
  MoreThan,
  MoreThanOrEqual,
  Not,
  PrimaryColumn,
} from 'typeorm';
import type { Adapter, Condition, Row, Tables } from '../../storage/adapter.js';
import { open } from './open.js';

function entityOf(name: string, fields: Tables[string]): new () => Row {
  const entity = Object.defineProperty(class {}, 'name', { value: name });
  PrimaryColumn('integer')(entity.prototype, 'id');
  for (const [property, { domain, ...options }] of Object.entries(fields)) {
    (DomainColumn(domain, options as object) as PropertyDecorator)(entity.prototype, property);
  }
  Entity(name)(entity);
  return entity as new () => Row;
}

const OPERATORS: Record<Condition[0], (...operands: any[]) => unknown> = {
  '=': (operand) => operand,
  '<>': Not,
  '<': LessThan,
  '<=': LessThanOrEqual,
  '>': MoreThan,
  '>=': MoreThanOrEqual,
  in: In,
  between: Between,
  like: Like,
  null: IsNull,
};

export const adapter: Adapter = {
  name: 'TypeORM',
  async open(database, tables) {
    const entities = Object.entries(tables).map(([name, fields]) => entityOf(name, fields));
    const { dataSource, takeLog, schemaChanges } = await open(database, entities);
    const of = (table: string) => dataSource.getRepository<any>(table);
    return {
      async insert(table, row) {
        await of(table).insert(row);
      },
      find(table, { where, order } = {}) {
        const [test, ...operands] = where?.[1] ?? ['null'];
        return of(table).find({
          ...(where && { where: { [where[0]]: OPERATORS[test](...operands) } }),
          order: { ...(order && { [order[0]]: order[1] }), id: 'asc' },
        });
      },
      async update(table, id, changes) {
        await of(table).update(id, changes);
      },
      async resave(table, id, changes) {
        await of(table).save(Object.assign(await of(table).findOneByOrFail({ id }), changes));
      },
      sum: (table, property) => sumOf(of(table), property as never),
      query: (sql) => dataSource.query(sql),
      schemaChanges,
      takeLog,
      close: () => dataSource.destroy(),
    };
  },
};
