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

/** Where a walk through a model has got to, and the issues that it has found. */
export class Report {
  readonly issues: Issue[] = [];
  readonly path: (string | number)[] = [];
  #depth = 0;

  /** Whether it is time to stop looking. */
  get isFull(): boolean {
    return this.issues.length >= MAX_ISSUES;
  }

  /** Notes a refusal of what is at `steps` from here. */
  add(thrown: unknown, ...steps: Path): void {
    if (thrown instanceof DomainError && isProgramError(thrown.code)) throw thrown;
    if (!this.isFull) this.issues.push(...prefixPaths([...this.path, ...steps], issuesOf(thrown)));
  }

  /** Walks into a nested object, unless that is too deep. */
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
