import type { Json } from '../json.js';
import { MAX_ISSUES } from '../limits.js';

/** Where in an input an issue lies: keys and list indexes, from the top. */
export type Path = readonly (string | number)[];

/** One thing that is wrong. It never holds the refused input, which may be a secret. */
export interface Issue {
  /** A stable name in snake case. For a broken rule it is the rule's `kind`. */
  readonly code: string;
  readonly path: Path;
  /** What is wrong and what would work, in English. */
  readonly message: string;
  /** The facts in the message, for wording of your own. */
  readonly params: Readonly<Record<string, Json>>;
}

/** What `safeParse` and `safeDecode` return. */
export type Result<T> =
  | { readonly success: true; readonly value: T; readonly issues?: undefined }
  | { readonly success: false; readonly issues: readonly Issue[]; readonly value?: undefined };

/** The one error that this library throws. */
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

/** An error of one issue, at the top of its input. */
export function createError(code: string, message: string, params: Issue['params'] = {}): DomainError {
  return new DomainError([{ code, path: [], message, params }]);
}

/** The same issues, seen from the input that holds theirs at `path`. */
export function prefixPaths(path: Path, issues: readonly Issue[]): Issue[] {
  return issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
}

/**
 * The issues in whatever reading an input threw. Anything but a `DomainError` came from the input's own
 * code, a getter or a proxy, and its text may hold a secret, so none of it is kept.
 */
export function issuesOf(thrown: unknown): readonly Issue[] {
  if (thrown instanceof DomainError) return thrown.issues;
  return createError('invalid_type', 'The input threw an error when it was read. Pass plain data.').issues;
}

/** Runs a reading, and gives its refusal as data. */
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
];

/** Whether an error with this code tells of a fault in the program, and not in its input. */
export function isProgramError(code: string): boolean {
  return PROGRAM_ERRORS.includes(code);
}
