import { BadRequestException } from '@nestjs/common';
import { DomainError, isProgramError, type Issue } from '../../src/domain/errors/error.js';

/** The body of a 400 response: RFC 9457 problem details, with the extra members `in` and `issues`. */
export interface ProblemDetails {
  readonly type: 'about:blank';
  readonly title: 'Bad Request';
  readonly status: 400;
  /** The first issue, as one line. */
  readonly detail: string;
  /** Where in the request the paths of the issues start, if that is known. */
  readonly in?: 'body' | 'query' | 'path';
  readonly issues: readonly Issue[];
}

/** The 400 error for a request with invalid input. `DomainProblemFilter` sends it as `application/problem+json`. */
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
 * Runs code that reads client input, such as `applyPatch`, and turns its `DomainError` into a 400 response. Anywhere
 * else in a handler, a `DomainError` causes a 500 response. An error that comes from a wrong declaration, a wrong
 * call or an invalid stored row still causes a 500, because it is not the client's mistake.
 */
export function fromClient<T>(work: () => T): T {
  try {
    const result = work();
    return result instanceof Promise ? (result.catch(rethrowAsProblem) as T) : result;
  } catch (thrown) {
    return rethrowAsProblem(thrown);
  }
}

function rethrowAsProblem(thrown: unknown): never {
  const isServerError = ({ code, params }: Issue): boolean => isProgramError(code) || params.stored === true;
  throw thrown instanceof DomainError && !thrown.issues.some(isServerError)
    ? new DomainProblem(thrown.issues)
    : thrown;
}
