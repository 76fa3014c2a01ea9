// UPDATE, soft delete and restore: sorts by value the rows from which MySQL's LIMIT takes.
import { orderOf } from '../../../storage/index.js';
import { bindings, inlined } from '../binding.js';
import { type ClassOf, entityOf, inOrder, type OrderBys, type OrderedBuilder } from '../internals.js';

export function orderingWrites(Base: ClassOf<OrderedBuilder>): ClassOf<OrderedBuilder> {
  return class extends Base {
    override createOrderByExpression(): string {
      const order = byValue(this);
      return inOrder(this, order, () => super.createOrderByExpression());
    }
  };
}

/** These statements have no alias. TypeORM takes a property's path there, or its name, or its column's. */
function byValue(builder: OrderedBuilder): OrderBys {
  const { tableName, columns = [] } = entityOf(builder) ?? {};
  const entries = Object.entries(builder.expressionMap.orderBys).flatMap(([key, direction]) => {
    const column =
      columns.find(({ propertyPath }) => key === propertyPath) ??
      columns.findLast(({ propertyName }) => key === propertyName) ??
      columns.find(({ databaseName }) => key === databaseName || key === `${tableName}.${databaseName}`);
    const binding = column && bindings.get(column);
    const keys = binding ? orderOf(binding.storage).map((each) => inlined(builder, binding, each)) : [key];
    return keys.map((each) => [each, direction] as const);
  });
  return Object.fromEntries(entries);
}
