import 'reflect-metadata';
import * as mikro from '@mikro-orm/core';
import { MikroORM, PostgreSqlDriver } from '@mikro-orm/postgresql';
import { Composite, Decimal, type Domain, Enum, Integer, Money, Text, Timestamp } from 'domain-values';
import { pgDomain, withDomains as forDrizzle } from 'domain-values/drizzle';
import { DomainProperty, withDomains as forMikroOrm } from 'domain-values/mikro-orm';
import { columnTypeSql, createDomainSql, diffDatabase, violationOf } from 'domain-values/postgres';
import { DomainColumn, withDomains } from 'domain-values/typeorm';
import { eq, sql } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/node-postgres';
import { pgTable } from 'drizzle-orm/pg-core';
import pg from 'pg';
import { DataSource, Entity } from 'typeorm';

import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { ddlOf, kit } from '../../orm/drizzle/open.js';
import { pglite, postgresServer, type TestDatabase } from '../../support/databases.js';

class ItemId extends Integer.domain('ItemId', { min: 1 }) {}
class Code extends Text.domain('Code', { case: 'upper', maxLength: 10, nullable: false }) {}
class ShortCode extends Code.domain('ShortCode', { maxLength: 4 }) {}
class Status extends Enum.domain('Status', { values: ['Open', 'Shut'], default: 'Open' }) {}
class Ratio extends Decimal.domain('Ratio', { precision: 6, scale: 3, default: '1.5' }) {}
class Price extends Money.domain('Price', { min: '0', currencies: ['USD', 'EUR'], precision: 10 }) {}
class Since extends Timestamp.domain('Since', { min: '2020-01-01T00:00:00Z' }) {}
class Size extends Composite.domain('Size', { parts: { width: Ratio } }) {}

const DOMAINS = [ItemId, ShortCode, Status, Ratio, Price, Since, Size];
const ITEM = {
  id: ItemId.of(1),
  code: ShortCode.of('ab'),
  status: Status.of('Shut'),
  ratio: Ratio.of('0.5'),
  price: Price.of('12.50', 'EUR'),
  since: Since.of('2026-03-01T09:30:00.123456Z'),
  size: Size.of({ width: '2' }),
};
const BAD_UPDATE = 'UPDATE item SET price = -1';
const ISSUES = Price.safeParse('-1 EUR').issues;

/** The migration that follows the one in which the ORM made its table. */
function adoption(currency: string): string[] {
  const columns = Object.keys(ITEM).map((name) => (name === 'price' ? [name, currency] : [name]));
  return [
    ...createDomainSql(DOMAINS).statements,
    ...DOMAINS.map((domain: Domain, index) => columnTypeSql('item', columns[index]!, domain)),
  ];
}

@Entity('item')
class TypeOrmItem {
  @DomainColumn(ItemId, { primary: true }) id!: ItemId;
  @DomainColumn(ShortCode, { unique: true }) code!: ShortCode;
  @DomainColumn(Status) status!: Status;
  @DomainColumn(Ratio) ratio!: Ratio;
  @DomainColumn(Price) price!: Price;
  @DomainColumn(Since, { optional: true }) since?: Since;
  @DomainColumn(Size) size!: Size;
}

@mikro.Entity({ tableName: 'item' })
class MikroItem {
  @DomainProperty(ItemId, { primary: true }) id!: ItemId;
  @DomainProperty(ShortCode, { unique: true }) code!: ShortCode;
  @DomainProperty(Status) status!: Status;
  @DomainProperty(Ratio) ratio!: Ratio;
  @DomainProperty(Price) price!: Price;
  @DomainProperty(Since, { optional: true }) since?: Since;
  @DomainProperty(Size) size!: Size;
}

const item = pgTable('item', {
  id: pgDomain(ItemId).primaryKey(),
  code: pgDomain(ShortCode).unique(),
  status: pgDomain(Status).notNull(),
  ratio: pgDomain(Ratio).notNull(),
  price: pgDomain(Price).notNull(),
  since: pgDomain(Since),
  size: pgDomain(Size).notNull(),
});

for (const kind of [pglite, postgresServer]) {
  describe.skipIf(!kind.available)(kind.name, () => {
    let database: TestDatabase;
    beforeAll(async () => void (database = await kind.start()));
    afterAll(() => database.stop());
    const EMPTY = 'DROP SCHEMA public CASCADE; CREATE SCHEMA public';

    it('keeps the diff of TypeORM empty', async () => {
      const options = { type: 'postgres', url: database.url, poolSize: 1, installExtensions: false } as const;
      const source = await withDomains(new DataSource({ ...options, entities: [TypeOrmItem] })).initialize();
      try {
        const changes = async () =>
          (await source.driver.createSchemaBuilder().log()).upQueries.map(({ query }) => query);
        await source.query(EMPTY);
        await source.synchronize();
        for (const statement of adoption('priceCurrency')) await source.query(statement);
        expect(await changes()).toEqual([]);
        expect((await diffDatabase(source, DOMAINS)).steps).toEqual([]);

        const items = source.getRepository(TypeOrmItem);
        await items.save(Object.assign(new TypeOrmItem(), ITEM));
        expect({ ...(await items.findOneBy({ code: ITEM.code, price: ITEM.price })) }).toEqual(ITEM);
        expect(
          violationOf(await source.query(BAD_UPDATE).catch((error: unknown) => error), DOMAINS)?.issues,
        ).toEqual(ISSUES);

        await source.query('ALTER TABLE item ALTER ratio DROP NOT NULL');
        expect(await changes()).toEqual(['ALTER TABLE "item" ALTER COLUMN "ratio" SET NOT NULL']);
      } finally {
        await source.destroy();
      }
    });

    it('keeps the diff of MikroORM empty', async () => {
      const options = {
        driver: PostgreSqlDriver,
        clientUrl: database.url,
        pool: { min: 0, max: 1 },
        ensureDatabase: false,
      };
      const orm = await MikroORM.init(forMikroOrm({ ...options, entities: [MikroItem] }));
      try {
        const run = (statement: string) => orm.em.getConnection().execute(statement);
        await run(EMPTY);
        await run(await orm.schema.getCreateSchemaSQL({ wrap: false }));

        for (const statement of adoption('price_currency')) await run(statement);
        expect(await orm.schema.getUpdateSchemaSQL({ wrap: false })).toBe('');

        await orm.em.fork().persist(Object.assign(new MikroItem(), ITEM)).flush();
        expect(await orm.em.fork().findOne(MikroItem, { code: ITEM.code, price: ITEM.price })).toMatchObject(
          ITEM,
        );
        expect(violationOf(await run(BAD_UPDATE).catch((error: unknown) => error), DOMAINS)?.issues).toEqual(
          ISSUES,
        );
      } finally {
        await orm.close();
      }
    });

    it('works under Drizzle, whose push would take the domains off', async () => {
      const pool = new pg.Pool({ connectionString: database.url, max: 1 });
      try {
        const db = forDrizzle(drizzle(pool));
        for (const statement of [EMPTY, ...(await ddlOf('postgres', { item })), ...adoption('priceCurrency')])
          await pool.query(statement);
        await db.insert(item).values(ITEM);
        expect(await db.select().from(item).where(eq(item.price, ITEM.price))).toEqual([ITEM]);
        expect(
          violationOf(await db.execute(sql.raw(BAD_UPDATE)).catch((error: unknown) => error), DOMAINS)
            ?.issues,
        ).toEqual(ISSUES);
        await pool.query('DELETE FROM item');
        expect((await kit.pushSchema({ item }, drizzle(pool))).statementsToExecute.join()).toContain(
          'SET DATA TYPE',
        );
      } finally {
        await pool.end();
      }
    });
  });
}
