import type { Issue } from '../../../domain/errors/error.js';

/** One thing that the model check found. */
export interface Finding {
  /** An `error` makes the model wrong or ambiguous. A `warning` is for a person to judge. */
  readonly severity: 'error' | 'warning';
  /** A stable name in snake case. */
  readonly code: string;
  /** What it is about: `Price`, `Order` or `Order.total`. */
  readonly subject: string;
  readonly message: string;
}

export function error(code: string, subject: string, message: string): Finding {
  return { severity: 'error', code, subject, message };
}

export function warning(code: string, subject: string, message: string): Finding {
  return { severity: 'warning', code, subject, message };
}

/** The finding for a declaration that the library refused. */
export function refusedDeclaration({ code, message, params }: Issue, otherwise: string): Finding {
  return error(code, typeof params.domain === 'string' ? params.domain : otherwise, message);
}
