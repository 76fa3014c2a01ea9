// What `npm start -- <folder>` shows: every order goes in over HTTP, and the totals are of what comes back.
import { Money } from 'domain-values';
import { decode, encode } from 'domain-values/decorators';
import type { Client } from './client.js';
import type { Northwind } from './northwind-files.js';
import { OrderLine } from './order.js';

export async function importNorthwind(client: Client, { orders, rate, rateDate }: Northwind): Promise<void> {
  console.log();
  for (const [index, order] of orders.entries()) {
    await client.place(encode(order));
    if ((index + 1) % 100 === 0 || index + 1 === orders.length)
      console.log(`Posted ${index + 1} of ${orders.length} orders`);
  }

  const stored = await client.list();
  const lines = stored.flatMap((order) => order.lines).map((line) => decode(OrderLine, line));
  const exact = lines.map(({ price, count, discount }) =>
    price.exact().times(count).times(discount.complement()),
  );
  const total = Money.sum(stored.map((order) => Money.parse(order.net)));
  const unrounded = exact.reduce((sum, line) => sum.plus(line)).toDecimal();
  const figures = {
    'before discount': Money.sum(lines.map(({ price, count }) => price.times(count))),
    'total, each line rounded halfExpand': total,
    'total, each line rounded halfEven': Money.sum(exact.map((line) => line.round('halfEven'))),
    'total, unrounded': `${unrounded.toString()} ${total.currency}`,
    freight: Money.sum(stored.map((order) => Money.parse(order.freight))),
    'total in euros': total.dividedBy(rate, 'halfExpand'),
  };

  console.log(`\nRead back ${stored.length} orders with ${lines.length} lines`);
  for (const [label, amount] of Object.entries(figures))
    console.log(`  ${label.padEnd(38)}${amount.toString().padStart(18)}`);
  console.log(`  at ${rate.toString()}, the rate of ${rateDate.toString()}`);
}
