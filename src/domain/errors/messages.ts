import { DomainError, type Issue, issuesOf } from './error.js';

/**
 * Wording to use instead of the English, by issue code. A key can add the issue's `reason` or `name`, as in
 * `invalid_format.group` or `check.notReserved`. In text, `{min}` stands for the param of that name.
 */
export type Messages = Readonly<Record<string, string | ((issue: Issue) => string)>>;

export interface MessageOptions {
  /** An issue that the catalogue lacks stays in English. */
  readonly messages?: Messages | undefined;
}

/** The issues, in the words of a catalogue. */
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

/** Whatever a reading threw, as a `DomainError` in the caller's words. */
export function toDomainError(thrown: unknown, options: MessageOptions | undefined): DomainError {
  const isOurs = thrown instanceof DomainError;
  if (isOurs && options?.messages === undefined) return thrown;
  const cause = isOurs && thrown.cause !== undefined ? { cause: thrown.cause } : undefined;
  return new DomainError(applyMessages(issuesOf(thrown), options?.messages), cause);
}
