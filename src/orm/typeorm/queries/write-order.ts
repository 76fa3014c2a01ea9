// Patches the ORDER BY of UPDATE, soft delete and restore to sort by value. MySQL uses it with LIMIT to choose the
// rows.
import { sortKeysOf } from '../../../storage/index.js';
import { bindings, renderColumnSql } from '../binding.js';
import { type ClassOf, entityOf, type OrderBys, type OrderedBuilder, withOrderBy } from '../internals.js';

export function withDomainWriteOrder(Base: ClassOf<OrderedBuilder>): ClassOf<OrderedBuilder> {
  return class extends Base {
    override createOrderByExpression(): string {
      const order = translateWriteOrder(this);
      return withOrderBy(this, order, () => super.createOrderByExpression());
    }
  };
}

/** These statements have no alias. TypeORM accepts a property path, a property name or a column name as a sort key. */
function translateWriteOrder(builder: OrderedBuilder): OrderBys {
  const { tableName, columns = [] } = entityOf(builder) ?? {};
  const entries = Object.entries(builder.expressionMap.orderBys).flatMap(([key, direction]) => {
    const column =
      columns.find(({ propertyPath }) => key === propertyPath) ??
      columns.findLast(({ propertyName }) => key === propertyName) ??
      columns.find(({ databaseName }) => key === databaseName || key === `${tableName}.${databaseName}`);
    const binding = column && bindings.get(column);
    const keys = binding
      ? sortKeysOf(binding.storage).map((each) => renderColumnSql(builder, binding, each))
      : [key];
    return keys.map((each) => [each, direction] as const);
  });
  return Object.fromEntries(entries);
}
