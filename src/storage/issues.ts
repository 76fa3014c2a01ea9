// The refusals of storage. None repeats a value.
import { DomainError, issuesOf, createError } from '../domain/errors/error.js';
import { invalidFormat } from '../domain/errors/issues.js';
import type { Site } from './forms/form.js';

/** A valid value that its column would round or cut. `limit` completes "its column holds ...". */
export function notStorable({ label }: Pick<Site, 'label'>, limit: string, advice: string): DomainError {
  const message = `${label} can't be stored: its column holds ${limit}. ${advice}`;
  return createError('not_storable', message, { property: label, limit });
}

/** A value that its domain would change as it read it, and that a condition would therefore miss. */
export function notStoredForm({ domain }: Site): DomainError {
  return invalidFormat(domain.descriptor.name, 'stored_form', 'must be stored in its normal form');
}

/** The same issues, said of a property that is being written or compared. */
export function ofProperty({ label }: Pick<Site, 'label'>, thrown: unknown): DomainError {
  return new DomainError(
    issuesOf(thrown).map((issue) => ({
      ...issue,
      message: `${label}: ${issue.message}`,
      params: { ...issue.params, property: label },
    })),
  );
}

/** The same issues, said of a column that is being loaded. `params.stored` tells them from bad input. */
export function ofStoredValue(
  { label, options }: Pick<Site, 'label' | 'options'>,
  thrown: unknown,
): DomainError {
  const { column } = options;
  const place = column === undefined ? label : `${label} (column ${column})`;
  return new DomainError(
    issuesOf(thrown).map((issue) => ({
      ...issue,
      message: `${place} holds a value that breaks the rule ${issue.code}. ${issue.message}`,
      params: { ...issue.params, stored: true, property: label, ...(column !== undefined && { column }) },
    })),
  );
}

/** Values that share a column of currencies or units, and disagree. */
export function sharedClash(labels: readonly string[], column: string): DomainError {
  const message = `${labels.join(' and ')} share the column ${column}, and must agree on it. Change them together.`;
  return createError('unit_mismatch', message, { properties: labels, column });
}
