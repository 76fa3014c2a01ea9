import assert from 'node:assert/strict';
import { sqliteDomain, sumOf, withDomains } from 'domain-values/drizzle';
import { gt } from 'drizzle-orm';
import { drizzle } from 'drizzle-orm/sql-js';
import { sqliteTable } from 'drizzle-orm/sqlite-core';
import initSqlJs from 'sql.js';
import { Price } from './shop.js';

const sales = sqliteTable('sales', { total: sqliteDomain(Price).notNull() });
const db = withDomains(drizzle(new (await initSqlJs()).Database()));
db.run('CREATE TABLE sales (total numeric, totalCurrency text)');
await db.insert(sales).values([{ total: Price.of('12.50', 'USD') }, { total: Price.of('99', 'EUR') }]);
const found = await db
  .select()
  .from(sales)
  .where(gt(sales.total, Price.of('10', 'USD')));
assert.deepEqual(
  found.map(({ total }) => total),
  [Price.of('12.50', 'USD')],
);
assert.equal(String(await sumOf(db, sales.total)), '99.00 EUR, 12.50 USD');
