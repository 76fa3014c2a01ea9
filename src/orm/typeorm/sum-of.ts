import type { FindOptionsWhere, ObjectLiteral, Repository } from 'typeorm';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { MoneyBag } from '../../values/money/money-bag.js';
import type { Quantity } from '../../values/units/quantity.js';
import type { Decimal } from '../../values/number/decimal.js';
import type { SummableKey, SumOf } from '../shared/results.js';
import { type Sql, sumOf as sumSql } from '../../storage/index.js';
import { bindings, inlined } from './binding.js';

/**
 * The exact sum of a property over the rows that match: Money by currency, one Quantity for each unit, or a Decimal.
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
  const sum = sumSql(binding.storage);

  // A condition on a list of related rows repeats each row that it finds, so the rows are made distinct first.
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

  const text = (parts: Sql): string => inlined(rows, binding, parts, 'found');
  const query = manager.createQueryBuilder().from(`(${rows.getQuery()})`, 'found').where(text(sum.where));
  sum.select.forEach((parts, index) => query.addSelect(text(parts), `part${index}`));
  for (const parts of sum.groupBy) query.addGroupBy(text(parts));
  const results = await query.setParameters(rows.getParameters()).getRawMany<Record<string, unknown>>();
  return sum.total(results.map((result) => sum.select.map((_, index) => result[`part${index}`]))) as never;
}
