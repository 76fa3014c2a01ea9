import { type EntityManager, type EntityName, type FilterQuery, Utils, raw } from '@mikro-orm/core';
import { invalidArgument } from '../../domain/errors/issues.js';
import type { Summable, SummableKey, SumOf } from '../shared/results.js';
import { type Sql, buildSumQuery } from '../../storage/index.js';
import { bindingOf, renderColumnSql } from './domain-type.js';
import type { SqlManager } from './internals.js';
import { resolveProperty } from './queries/references.js';

/**
 * Returns the exact sum of a property over the matching rows. The result is a `MoneyBag` (one total per currency) for
 * Money, one `Quantity` per unit for quantities, and a `Decimal` for numbers.
 * @example (await sumOf(em, Order, 'total', { status: Status.Paid })).get('USD')
 */
export async function sumOf<Entity extends object, Key extends SummableKey<Entity> | `${string}.${string}`>(
  manager: EntityManager,
  entity: EntityName<Entity>,
  property: Key,
  where?: FilterQuery<NoInfer<Entity>>,
): Promise<SumOf<Key extends keyof Entity ? NonNullable<Entity[Key]> : Summable>> {
  const em = manager as SqlManager;
  const platform = em.getPlatform();
  const rows = em.createQueryBuilder(Utils.className(entity), 'summed');
  const binding = bindingOf(resolveProperty(rows.helper, property)[0]);
  if (binding === undefined)
    throw invalidArgument('The property', 'must be a domain property of an entity in withDomains');
  const sum = buildSumQuery(binding.storage);

  // A condition on a collection can return the same row several times, so duplicates are removed first.
  const keys = rows.mainAlias.metadata?.getPrimaryProps().flatMap(({ fieldNames }) => fieldNames) ?? [];
  const needed = [...new Set([...keys, ...binding.columnNames])].map((name) =>
    raw<object, unknown>(platform.quoteIdentifier(`summed.${name}`)),
  );
  await rows
    .select(needed, keys.length > 0)
    .where(where ?? {})
    .applyFilters();
  await rows.applyJoinedFilters(em);

  const { sql, bindings } = rows.toQuery()._sql;
  const toText = (parts: Sql): string => renderColumnSql(platform, binding, '', parts);
  const select = sum.select.map((parts, index) => `${toText(parts)} as part${index}`).join(', ');
  const groups = sum.groupBy.length > 0 ? ` group by ${sum.groupBy.map(toText).join(', ')}` : '';
  const results = await em.execute(
    `select ${select} from (${sql}) as summed_rows where ${toText(sum.where)}${groups}`,
    bindings,
  );
  return sum.total(results.map((result) => sum.select.map((_, index) => result[`part${index}`]))) as never;
}
