// Remembers which of class-validator's errors an issue came from, so that `DomainPipe` can report the original.
import type { ValidationError } from 'class-validator';
import type { Issue } from '../../src/domain/errors/error.js';

export interface IssueOrigin {
  /** The error of one property of a model. It contains the input, in `value` and `target`. */
  readonly error: ValidationError;
  /** The length of the issue's path, counted from that model. */
  readonly depth: number;
}

/** The key is an issue's `params`. An issue is copied when its path or message changes, but its `params` are not. */
const origins = new WeakMap<Issue['params'], IssueOrigin>();

/** Returns copies of the issues, for which `originOf` gives the error. */
export function withOrigin(error: ValidationError, issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => {
    const params = { ...issue.params };
    origins.set(params, { error, depth: issue.path.length });
    return { ...issue, params };
  });
}

export function originOf({ params }: Issue): IssueOrigin | undefined {
  return origins.get(params);
}
