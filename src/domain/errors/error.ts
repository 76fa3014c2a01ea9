import type { Json } from '../json.js';
import { MAX_ISSUES } from '../limits.js';

/** The place of an issue in the input, as keys and list indexes: `['lines', 0, 'price']`. */
export type Path = readonly (string | number)[];

/** One validation problem. It never contains the rejected input, because that may be a secret. */
export interface Issue {
  /** A stable name in snake case, such as `max_length`. For a failed rule, it is made from the rule's `kind`. */
  readonly code: string;
  readonly path: Path;
  /** An English message that says what is wrong and what is allowed. */
  readonly message: string;
  /** The values used in the message, so that you can write your own. */
  readonly params: Readonly<Record<string, Json>>;
}

/** What `safeParse` and `safeDecode` return. */
export type Result<T> =
  | { readonly success: true; readonly value: T; readonly issues?: undefined }
  | { readonly success: false; readonly issues: readonly Issue[]; readonly value?: undefined };

/** The only error that this library throws. `issues` lists the problems. */
export class DomainError extends Error {
  /** The code of the first issue. */
  readonly code: string;
  readonly issues: readonly Issue[];

  constructor(issues: readonly Issue[], options?: { readonly cause?: unknown }) {
    const reported = issues.slice(0, MAX_ISSUES);
    super(reported.map(formatIssue).join('\n'), options);
    this.code = reported[0]?.code ?? 'invalid_argument';
    this.issues = Object.freeze(reported);
  }

  static {
    this.prototype.name = 'DomainError';
  }
}

function formatIssue({ path, message }: Issue): string {
  return path.length === 0 ? message : `${path.join('.')}: ${message}`;
}

/** Creates an error with one issue and an empty path. */
export function createError(code: string, message: string, params: Issue['params'] = {}): DomainError {
  return new DomainError([{ code, path: [], message, params }]);
}

/** Puts `path` in front of the path of each issue. */
export function prefixPaths(path: Path, issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
}

/**
 * The issues of an error that was thrown while an input was read. Any error that is not a `DomainError` came from a
 * getter or a proxy in the input. Its message may contain a secret, so it is dropped.
 */
export function issuesOf(thrown: unknown): readonly Issue[] {
  if (thrown instanceof DomainError) return thrown.issues;
  return createError('invalid_type', 'The input threw an error when it was read. Pass plain data.').issues;
}

/** Calls `read`, and returns the issues instead of throwing them. */
export function tryRead<T>(read: () => T): Result<T> {
  try {
    return { success: true, value: read() };
  } catch (thrown) {
    return { success: false, issues: issuesOf(thrown) };
  }
}

const PROGRAM_ERRORS = [
  'invalid_declaration',
  'invalid_argument',
  'guarded_constructor',
  'faulty_check',
  'async_required',
  'unsupported_version',
  'patch_replaced',
];

/** Whether this code means a mistake in the program, and not bad input. */
export function isProgramError(code: string): boolean {
  return PROGRAM_ERRORS.includes(code);
}
