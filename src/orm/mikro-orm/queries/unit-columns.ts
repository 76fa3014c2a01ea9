// Rows from the user's own SQL have an amount and its currency or unit in separate columns.
import type { EntityMetadata } from '@mikro-orm/core';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { type Binding, layouts } from '../domain-type.js';
import type { Row } from '../internals.js';

export const hasUnitColumns = ({ storage }: Binding): boolean =>
  storage.columns.some(({ role }) => role !== 'value' && role !== 'folded');

/** Returns the row with a value in place of each bare number of an amount. Its keys name columns or properties. */
export function loadAmounts(meta: EntityMetadata | undefined, given: Row): Row {
  let row = given;
  for (const binding of (meta && layouts.get(meta)?.bindings.filter(hasUnitColumns)) ?? []) {
    const { storage, columnNames, propertyNames } = binding;
    const keys = columnNames.map((name, index) => (name in given ? name : (propertyNames[index] ?? name)));
    const [amount, ...units] = keys.map((key) => given[key]);
    // A query that this binding built selects the number and its units as one text, with spaces.
    if (!['string', 'number', 'bigint'].includes(typeof amount) || String(amount).includes(' ')) continue;
    if (units.includes(undefined))
      throw operationNotAllowed(
        storage.label,
        'loading from a number alone',
        `Select ${columnNames.join(' and ')}.`,
      );
    row = { ...row, [keys[0] as string]: storage.fromColumns(amount, ...units) };
  }
  return row;
}
