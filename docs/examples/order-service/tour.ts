// What `npm start` shows: a few orders go in over HTTP, and come back from the database.
import { DomainError, Money, Rate, Timestamp } from 'domain-values';
import { decode } from 'domain-values/decorators';
import type { ProblemDetails } from 'domain-values/nest';
import type { Client, OrderJson } from './client.js';
import { OrderLine } from './order.js';

const IN_EUROS = {
  number: 1,
  customer: 'acme',
  orderedOn: '2026-03-01',
  paidAt: '2026-03-01T10:30:00+01:00',
  card: '4111 1111 1111 1111',
  taxRate: '19%',
  freight: '4.90 EUR',
  lines: [
    { product: 'tea-250', count: 3, price: { amount: '19.99', currency: 'EUR' }, discount: '10%' },
    { product: 'pot-1', count: 1, price: '34.50 EUR' },
  ],
};

const IN_DOLLARS = {
  number: 2,
  customer: 'globex',
  orderedOn: '2026-03-02',
  taxRate: '8.25%',
  freight: '0 USD',
  lines: [{ product: 'cup-6', count: 12, price: '7.25 USD', discount: '15%' }],
};

const BAD = {
  number: 3,
  orderedOn: '2026-02-30',
  card: '4111 1111 1111 1112',
  freight: '5 JPY',
  lines: [{ product: 'tea-250', count: 0, price: '19.999 USD', discount: 0.1 }],
};

export async function tour(client: Client): Promise<void> {
  await client.place(IN_EUROS);
  await client.place(IN_DOLLARS);
  const [first, second] = [await client.find(1), await client.find(2)];
  printOrder(first);
  printOrder(second);

  const [euros, dollars] = [Money.parse(first.total), Money.parse(second.total)];
  const rate = Rate.of('1.1684', { unit: 'USD', per: 'EUR' });
  console.log('\nA conversion');
  console.log(`  ${euros.toString()} at ${rate.toString()} is ${euros.times(rate, 'halfEven').toString()}`);

  const paidAt = Timestamp.parse(first.paidAt);
  console.log('\nA time and a card');
  console.log(`  sent ${IN_EUROS.paidAt}, stored ${paidAt.toString()}`);
  console.log(`  read in Tokyo as ${paidAt.format({ locale: 'en-GB', zone: 'Asia/Tokyo' })}`);
  console.log(`  paid by card ${String(first.card)}`);

  const response = await client.post(BAD);
  const { issues } = (await response.json()) as ProblemDetails;
  console.log(`\nA bad order: ${response.status} ${String(response.headers.get('content-type'))}`);
  for (const { path, message } of issues) console.log(`  ${path.join('.')}: ${message}`);
  console.log(`  The database still has ${(await client.list()).length} orders.`);

  try {
    euros.plus(dollars);
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    console.log(`\nA refused operation: ${euros.toString()} + ${dollars.toString()}`);
    console.log(`  ${error.code}: ${error.message}`);
  }
}

function printOrder(order: OrderJson): void {
  const row = (label: string, amount: unknown) =>
    console.log(`  ${label.padEnd(40)}${Money.parse(amount).toString().padStart(12)}`);
  console.log(`\nOrder ${order.number}`);
  for (const { product, count, price, discount, net } of order.lines.map((line) => decode(OrderLine, line))) {
    const less = discount.isZero() ? '' : ` less ${discount.toString()}`;
    row(`${count.value} × ${product.value} at ${price.toString()}${less}`, net);
  }
  row(`tax at ${order.taxRate}`, order.tax);
  row('freight', order.freight);
  row('total', order.total);
}
