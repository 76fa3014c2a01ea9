import { BadRequestException } from '@nestjs/common';
import { DomainError, isProgramError, type Issue } from '../../src/domain/errors/error.js';

/** The body of a 400: RFC 9457 problem details, with the members `in` and `issues` added. */
export interface ProblemDetails {
  readonly type: 'about:blank';
  readonly title: 'Bad Request';
  readonly status: 400;
  /** The first issue, as one line. */
  readonly detail: string;
  /** The part of the request at which the paths start, if it is known. */
  readonly in?: 'body' | 'query' | 'path';
  readonly issues: readonly Issue[];
}

/** A request that is refused for its own content. `DomainProblemFilter` sends it as `application/problem+json`. */
export class DomainProblem extends BadRequestException {
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], part?: ProblemDetails['in']) {
    const details: ProblemDetails = {
      type: 'about:blank',
      title: 'Bad Request',
      status: 400,
      detail: new DomainError(issues.slice(0, 1)).message,
      ...(part && { in: part }),
      issues,
    };
    super(details);
    this.message = details.detail;
    this.issues = issues;
  }
}

/**
 * Runs work on what the client sent, such as `applyPatch`, and makes its `DomainError` a 400. Anywhere else in a
 * handler that error is the server's, and a 500. A fault in a declaration, a call or a stored row stays one.
 */
export function fromClient<T>(work: () => T): T {
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(blame) as T) : result;
  } catch (thrown) {
    return blame(thrown);
  }
}

function blame(thrown: unknown): never {
  const isOwn = ({ code, params }: Issue): boolean => isProgramError(code) || params.stored === true;
  throw thrown instanceof DomainError && !thrown.issues.some(isOwn)
    ? new DomainProblem(thrown.issues)
    : thrown;
}
