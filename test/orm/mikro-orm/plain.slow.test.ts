// `domainType`, without `withDomains`. test/package/projects/mikro-orm-7 has its queries, on MikroORM 7.
import { EntitySchema, MikroORM, type Type } from '@mikro-orm/postgresql';
import { Decimal, Email, Money } from 'domain-values';
import { domainProperty, domainType, withDomains } from 'domain-values/mikro-orm';
import { describe, expect, expectTypeOf, it } from 'vitest';
import { storageOf } from '../../../src/storage/index.js';
import { STORED_FORMS } from '../../storage/stored-forms.js';
import { mysqlServer, pglite, postgresServer, sqlite } from '../../support/databases.js';
import { outcome } from '../../support/refusal.js';
import { optionsFor } from './open.js';

const cases = Object.entries(STORED_FORMS).filter(([, { row }]) => Object.keys(row.postgres).length === 1);

const reveal = (row: any) => cases.map(([key]) => [key, [row[key]].flat().map((value) => value.reveal())]);

const typeCast = (column: any, next: () => unknown) =>
  column.type === 'NEWDECIMAL' ? column.string() : next();

function schemaOf(name: string, propertyOf: (field: any) => object) {
  const properties = cases.map(([key, { field }]) => [key, propertyOf(field)]);
  return new EntitySchema<any>({
    name,
    tableName: 'forms',
    properties: { id: { type: 'integer', primary: true }, ...Object.fromEntries(properties) },
  });
}

describe('domainType', () => {
  it.each(
    [postgresServer.available ? postgresServer : pglite, sqlite, mysqlServer].filter(
      ({ available }) => available,
    ),
  )('shares every one-column stored form with the full level on $name', async (kind) => {
    const database = await kind.start();
    const log: string[] = [];
    const Plain = schemaOf('Plain', ({ domain, singleColumn, ...options }) => ({
      type: domainType(domain, options),
    }));
    const Full = schemaOf('Full', ({ domain, ...options }) => domainProperty(domain, options));
    const orm = await MikroORM.init({
      ...optionsFor(database),
      entities: [Plain],
      ...(database.isMariaDb && { driverOptions: { connection: { typeCast } } }),
      debug: ['query'],
      logger: (line) => log.push(line),
    });
    const full = await MikroORM.init(
      withDomains({ ...optionsFor(database), entities: [Full], connect: false }),
    );
    try {
      const values = Object.fromEntries(
        cases.map(([key, { field, wire }]) => [
          key,
          storageOf(field.domain, database.dialect, field).readInput(wire),
        ]),
      );
      await orm.schema.execute(await orm.schema.getCreateSchemaSQL({ wrap: false }));
      expect(await orm.schema.getUpdateSchemaSQL({ wrap: false })).toBe('');
      const em = orm.em.fork();
      em.create(Plain, { id: 1, ...values });
      await em.flush();
      await em.insert(Plain, { id: 2, ...values });
      await em.execute(
        full.em
          .fork()
          .createQueryBuilder(Full)
          .insert({ id: 3, ...values })
          .getFormattedQuery()
          .replaceAll('?', '\\?'),
      );

      const rows = await em.execute('select * from forms order by id');
      expect(rows).toEqual([1, 2, 3].map((id) => ({ ...rows[2], id })));
      em.clear();
      const loaded = await em.findAll(Plain, { orderBy: { id: 'asc' } });
      expect(loaded.map(reveal)).toEqual([1, 2, 3].map(() => reveal(values)));
      const decimal = domainType(Decimal);
      if (database.dialect !== 'sqlite')
        expect(() => decimal.convertToJSValue(1.5, em.getPlatform())).toThrow('set typeCast');
      log.length = 0;
      await em.flush();
      expect(log).toEqual([]);
    } finally {
      await orm.close();
      await full.close();
      await database.stop();
    }
  });

  it('refuses a domain of several columns, and an unknown option', () => {
    expect(outcome(() => domainType(Money))).toBe('!invalid_declaration');
    expect(outcome(() => domainType(Email, { unique: true } as never))).toBe('!invalid_declaration');
  });

  it('has the type of its values', () => {
    expectTypeOf(domainType(Email)).toEqualTypeOf<Type<Email, string | number | boolean>>();
    expectTypeOf(domainType(Email, { each: true })).toEqualTypeOf<Type<Email[], string | number | boolean>>();
  });
});
