// The option `zone` in MikroORM and Drizzle. Its rules are tested with TypeORM.
import { Entity, PrimaryKey } from '@mikro-orm/core';
import { Timestamp } from 'domain-values';
import { DomainProperty } from 'domain-values/mikro-orm';
import { gte } from 'drizzle-orm';
import { describe, expect, it } from 'vitest';
import { mysqlServer, pglite, postgresServer, sqlite } from '../support/databases.js';
import { CORES, open as openDrizzle } from './drizzle/open.js';
import { open as openMikroOrm } from './mikro-orm/open.js';

const zone = 'America/New_York';
const noon = Timestamp.parse('2025-07-01T12:00:00.000001Z');
const SELECT = 'SELECT CAST(at AS CHAR(26)) AS at FROM visit';
const STORED = [{ at: '2025-07-01 08:00:00.000001' }];

for (const kind of [postgresServer.available ? postgresServer : pglite, sqlite, mysqlServer]) {
  describe.skipIf(!kind.available)(`a column with a zone on ${kind.name}`, () => {
    it('holds the local time with MikroORM', async ({ onTestFinished }) => {
      @Entity()
      class Visit {
        @PrimaryKey({ type: 'integer' }) id!: number;
        @DomainProperty(Timestamp, { zone }) at!: Timestamp;
      }
      const database = await kind.start();
      const { orm, schemaChanges } = await openMikroOrm(database, { entities: [Visit] });
      onTestFinished(() => orm.close().then(() => database.stop()));
      await orm.em.fork().insert(Visit, { id: 1, at: noon });
      expect(await orm.em.fork().execute(SELECT)).toEqual(STORED);
      expect((await orm.em.fork().findOneOrFail(Visit, { at: { $gte: noon } })).at).toEqual(noon);
      expect(await schemaChanges()).toEqual([]);
    });

    it('holds the local time with Drizzle', async ({ onTestFinished }) => {
      const core = CORES[kind.dialect];
      const visit = core.table('visit', { at: core.domain(Timestamp, { zone }) });
      const database = await kind.start();
      const { db, query, close } = await openDrizzle(database, { visit });
      onTestFinished(() => close().then(() => database.stop()));
      await db.insert(visit).values({ at: noon });
      expect(await query(SELECT)).toEqual(STORED);
      expect(await db.select().from(visit).where(gte(visit.at, noon))).toEqual([{ at: noon }]);
    });
  });
}
