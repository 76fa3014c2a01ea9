import { domainOf } from '../../domain/brand.js';
import { operationNotAllowed } from '../../domain/errors/issues.js';
import type { DomainValue } from '../../domain/value.js';
import { type Dialect, storageOf, type Stored } from '../../storage/index.js';

export interface LooseValue {
  readonly stored: Stored;
  readonly masked: boolean;
  /** MySQL and SQLite don't take bound text for an exact number, so this one is to be written in. */
  readonly isLiteral: boolean;
}

/** A value in SQL of the user's own, where no column says how it is stored. An amount is refused. */
export function looseValue(dialect: Dialect, value: DomainValue): LooseValue {
  const { columns, form, masked, label } = storageOf(domainOf(value), dialect);
  if (columns.length > 1) {
    const advice = 'Compare its column with an operator, or bind its number and its currency or unit apart.';
    throw operationNotAllowed(label, 'use as one parameter', advice);
  }
  const isLiteral = dialect !== 'postgres' && ['numeric', 'decimal'].includes(columns[0].type);
  return { stored: form.write(value)[0] as Stored, masked, isLiteral };
}
