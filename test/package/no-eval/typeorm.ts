import assert from 'node:assert/strict';
import { DomainColumn, sumOf, withDomains } from 'domain-values/typeorm';
import { DataSource, Entity, MoreThan } from 'typeorm';
import { Code, Price } from './shop.js';

@Entity()
class Sale {
  @DomainColumn(Code, { primary: true }) code!: Code;
  @DomainColumn(Price) total!: Price;
}

const source = withDomains(new DataSource({ type: 'sqljs', entities: [Sale], synchronize: true }));
const sales = (await source.initialize()).getRepository(Sale);
await sales.save({ code: Code.of('AB0001'), total: Price.of('12.50', 'USD') });
await sales.save({ code: Code.of('AB0002'), total: Price.of('99', 'EUR') });
const found = await sales.findBy({ total: MoreThan(Price.of('10', 'USD')) });
assert.deepEqual(
  found.map(({ total }) => total),
  [Price.of('12.50', 'USD')],
);
assert.equal(String(await sumOf(sales, 'total')), '99.00 EUR, 12.50 USD');
await source.destroy();
