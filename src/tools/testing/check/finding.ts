import type { Issue } from '../../../domain/errors/error.js';

/** One problem that `checkModels` found. */
export interface Finding {
  /** An `error` means that the model is wrong or ambiguous. A `warning` may be intended, so a person should decide. */
  readonly severity: 'error' | 'warning';
  /** A stable code in snake case, such as `duplicate_domain`. */
  readonly code: string;
  /** The domain, model or field that has the problem, such as `Price`, `Order` or `Order.total`. */
  readonly subject: string;
  readonly message: string;
}

export function error(code: string, subject: string, message: string): Finding {
  return { severity: 'error', code, subject, message };
}

export function warning(code: string, subject: string, message: string): Finding {
  return { severity: 'warning', code, subject, message };
}

/** Converts the issue of a rejected declaration to a finding. */
export function findingFromIssue({ code, message, params }: Issue, defaultSubject: string): Finding {
  return error(code, typeof params.domain === 'string' ? params.domain : defaultSubject, message);
}
