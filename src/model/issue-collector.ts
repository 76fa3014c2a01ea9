import {
  DomainError,
  isProgramError,
  type Issue,
  issuesOf,
  type Path,
  prefixPaths,
} from '../domain/errors/error.js';
import { limitExceeded } from '../domain/errors/issues.js';
import { MAX_DEPTH, MAX_ISSUES } from '../domain/limits.js';

/** Collects the issues of a model, and tracks the current path while nested objects are visited. */
export class IssueCollector {
  readonly issues: Issue[] = [];
  readonly path: (string | number)[] = [];
  #depth = 0;

  /** Whether `MAX_ISSUES` has been reached, so that the caller can stop validating. */
  get isFull(): boolean {
    return this.issues.length >= MAX_ISSUES;
  }

  /** Adds the issues of an error at the current path plus `steps`. A programming error is thrown again instead. */
  add(thrown: unknown, ...steps: Path): void {
    if (thrown instanceof DomainError && isProgramError(thrown.code)) throw thrown;
    if (!this.isFull) this.issues.push(...prefixPaths([...this.path, ...steps], issuesOf(thrown)));
  }

  /** Runs `walk` with `steps` added to the current path. If the nesting is too deep, adds an issue instead. */
  within<T>(name: string, steps: Path, walk: () => T): T | undefined {
    if (this.#depth >= MAX_DEPTH - 1) {
      this.add(limitExceeded(name, MAX_DEPTH, 'levels'), ...steps);
      return undefined;
    }
    this.#depth++;
    this.path.push(...steps);
    try {
      return walk();
    } finally {
      this.path.length -= steps.length;
      this.#depth--;
    }
  }
}
