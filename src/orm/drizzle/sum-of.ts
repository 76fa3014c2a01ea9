import { and, type Column, type SQL, sql } from 'drizzle-orm';
import { invalidArgument } from '../../domain/errors/issues.js';
import { type Sql, buildSumQuery } from '../../storage/index.js';
import { bindingOf, toColumnSql } from './binding.js';
import type { Selector } from './internals.js';
import type { Summable, SumOf } from '../shared/results.js';
import { type DrizzleDatabase, hasDomains } from './with-domains.js';

/**
 * Returns the exact sum of a column over the matching rows. The result is a `MoneyBag` (one total per currency) for
 * Money, one `Quantity` per unit for quantities, and a `Decimal` for numbers.
 * @example (await sumOf(db, orders.total, eq(orders.status, Status.Paid))).get('USD')
 */
export async function sumOf<Value extends Summable>(
  db: DrizzleDatabase,
  column: Column & { readonly _: { readonly data: Value } },
  where?: SQL,
): Promise<SumOf<Value>> {
  const binding = bindingOf(column);
  if (binding === undefined || !hasDomains(db))
    throw invalidArgument('The column', 'must be a domain column of a database in withDomains');
  const sum = buildSumQuery(binding.storage);
  const toSql = (parts: Sql): SQL => toColumnSql(column, binding, parts);
  const rows = await (db as unknown as Selector)
    .select(Object.fromEntries(sum.select.map((parts, index) => [index, toSql(parts)])))
    .from(column.table)
    .where(and(toSql(sum.where), where && sql`(${where})`))
    .groupBy(...sum.groupBy.map(toSql));
  return sum.total(rows.map((row) => Object.values(row))) as SumOf<Value>;
}
