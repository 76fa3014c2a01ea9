// The errors of storage. No message includes the rejected value.
import { DomainError, issuesOf, createError } from '../domain/errors/error.js';
import { invalidFormat } from '../domain/errors/issues.js';
import type { ColumnContext } from './forms/form.js';

/**
 * The error for a valid value that its column would round or truncate. `limit` ends the phrase "its column holds ...".
 */
export function notStorable(
  { label }: Pick<ColumnContext, 'label'>,
  limit: string,
  advice: string,
): DomainError {
  const message = `${label} can't be stored: its column holds ${limit}. ${advice}`;
  return createError('not_storable', message, { property: label, limit });
}

/**
 * The error for a stored value that is not normalized. Loading would change it, so a query for the loaded value would
 * miss its row.
 */
export function invalidStoredForm({ domain }: ColumnContext): DomainError {
  return invalidFormat(domain.descriptor.name, 'stored_form', 'must be stored in its normal form');
}

/** Returns the same issues, labelled with the property that is being stored or compared. */
export function propertyError({ label }: Pick<ColumnContext, 'label'>, thrown: unknown): DomainError {
  return new DomainError(
    issuesOf(thrown).map((issue) => ({
      ...issue,
      message: `${label}: ${issue.message}`,
      params: { ...issue.params, property: label },
    })),
  );
}

/**
 * Returns the same issues, labelled with the column that is being loaded. `params.stored` distinguishes them from bad
 * input.
 */
export function storedValueError(
  { label, options }: Pick<ColumnContext, 'label' | 'options'>,
  thrown: unknown,
): DomainError {
  const { column } = options;
  const location = column === undefined ? label : `${label} (column ${column})`;
  return new DomainError(
    issuesOf(thrown).map((issue) => ({
      ...issue,
      message: `${location} holds a value that breaks the rule ${issue.code}. ${issue.message}`,
      params: { ...issue.params, stored: true, property: label, ...(column !== undefined && { column }) },
    })),
  );
}

/** The error for values that share a currency or unit column but have different currencies or units. */
export function sharedUnitMismatch(labels: readonly string[], column: string): DomainError {
  const message = `${labels.join(' and ')} share the column ${column}, and must agree on it. Change them together.`;
  return createError('unit_mismatch', message, { properties: labels, column });
}
