import { DomainError, type Issue, issuesOf } from './error.js';

/**
 * Your own error messages, by issue code. A key can also have the issue's `reason` or `name`, as in
 * `invalid_format.group` or `check.notReserved`. In a message, `{min}` is replaced with the param `min`.
 */
export type Messages = Readonly<Record<string, string | ((issue: Issue) => string)>>;

export interface MessageOptions {
  /** Your own error messages. An issue that has no entry here keeps its English message. */
  readonly messages?: Messages | undefined;
}

/** Replaces the message of each issue with the caller's own, if there is one. */
export function applyMessages(issues: readonly Issue[], messages: Messages | undefined): readonly Issue[] {
  if (messages === undefined) return issues;
  return issues.map((issue) => {
    const { code, params } = issue;
    const detail = params.reason ?? params.name;
    const wording =
      (typeof detail === 'string' ? messages[`${code}.${detail}`] : undefined) ?? messages[code];
    if (wording === undefined) return issue;
    if (typeof wording === 'function') return { ...issue, message: wording(issue) };
    const fill = (written: string, name: string): string =>
      Object.hasOwn(params, name) ? [params[name] as string].flat().join(', ') : written;
    return { ...issue, message: wording.replace(/\{(\w+)\}/g, fill) };
  });
}

/** Turns any thrown error into a `DomainError` with the caller's own messages. */
export function toDomainError(thrown: unknown, options: MessageOptions | undefined): DomainError {
  const isOurs = thrown instanceof DomainError;
  if (isOurs && options?.messages === undefined) return thrown;
  const cause = isOurs && thrown.cause !== undefined ? { cause: thrown.cause } : undefined;
  return new DomainError(applyMessages(issuesOf(thrown), options?.messages), cause);
}
