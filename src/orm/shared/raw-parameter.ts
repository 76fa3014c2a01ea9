import { domainOf } from '../../domain/brand.js';
import { operationNotAllowed } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import { type Dialect, storageOf, type ColumnValue } from '../../storage/index.js';

export interface RawParameter {
  readonly stored: ColumnValue;
  readonly masked: boolean;
  /**
   * Whether the value must be written into the SQL as a literal. MySQL and SQLite don't treat a text parameter as an
   * exact number.
   */
  readonly isLiteral: boolean;
}

/**
 * Converts a value that is a parameter in the user's raw SQL. No column says how to store it there, so it gets its
 * domain's default stored form. An amount is rejected, because it needs several columns.
 */
export function toRawParameter(dialect: Dialect, value: DomainValue): RawParameter {
  const { columns, storedForm: form, masked, label } = storageOf(domainOf(value), dialect);
  if (columns.length > 1) {
    const advice = 'Compare its column with an operator, or bind its number and its currency or unit apart.';
    throw operationNotAllowed(label, 'use as one parameter', advice);
  }
  const isLiteral = dialect !== 'postgres' && ['numeric', 'decimal'].includes(columns[0].type);
  return { stored: form.store(value)[0] as ColumnValue, masked, isLiteral };
}
