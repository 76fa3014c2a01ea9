import type { FindOptionsWhere, ObjectLiteral, Repository } from 'typeorm';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { MoneyBag } from '../../values/money/money-bag.js';
import type { Quantity } from '../../values/units/quantity.js';
import type { Decimal } from '../../values/number/decimal.js';
import type { SummableKey, SumOf } from '../shared/results.js';
import { type Sql, buildSumQuery } from '../../storage/index.js';
import { bindings, renderColumnSql } from './binding.js';

/**
 * Returns the exact sum of a property over the matching rows. The result is a `MoneyBag` (one total per currency) for
 * Money, one `Quantity` per unit for quantities, and a `Decimal` for numbers.
 * @example (await sumOf(orders, 'total', { status: Status.Paid })).get('USD')
 */
export async function sumOf<
  Entity extends ObjectLiteral,
  Key extends SummableKey<Entity> | `${string}.${string}`,
>(
  repository: Repository<Entity>,
  property: Key,
  where?: FindOptionsWhere<Entity> | FindOptionsWhere<Entity>[],
): Promise<Key extends keyof Entity ? SumOf<NonNullable<Entity[Key]>> : MoneyBag | Quantity[] | Decimal> {
  const { metadata, manager } = repository;
  const summed = metadata.findColumnWithPropertyPathStrict(property);
  const binding = summed && bindings.get(summed);
  if (binding === undefined)
    throw invalidArgument('The property', 'must be a @DomainColumn of an entity in withDomains');
  const sum = buildSumQuery(binding.storage);

  // A condition on a to-many relation can return the same row several times, so duplicates are removed first.
  const rows = repository
    .createQueryBuilder('summed')
    .setFindOptions({ ...(where && { where }), loadEagerRelations: false });
  const needed = new Set(
    [...metadata.primaryColumns, ...binding.columns].map(({ databaseName }) => databaseName),
  );
  rows
    .select([])
    .distinct(rows.expressionMap.joinAttributes.length > 0)
    .setOption('disable-global-order');
  for (const name of needed) rows.addSelect(`${rows.escape('summed')}.${rows.escape(name)}`, name);

  const toText = (parts: Sql): string => renderColumnSql(rows, binding, parts, 'found');
  const query = manager.createQueryBuilder().from(`(${rows.getQuery()})`, 'found').where(toText(sum.where));
  sum.select.forEach((parts, index) => query.addSelect(toText(parts), `part${index}`));
  for (const parts of sum.groupBy) query.addGroupBy(toText(parts));
  const results = await query.setParameters(rows.getParameters()).getRawMany<Record<string, unknown>>();
  return sum.total(results.map((result) => sum.select.map((_, index) => result[`part${index}`]))) as never;
}
