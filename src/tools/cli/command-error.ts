/** The exit code of a command that ran to the end and found problems, such as model errors or schema differences. */
export const EXIT_PROBLEMS_FOUND = 1;

/** The exit code of a command that could not run to the end. */
export const EXIT_FAILED = 2;

/** An expected failure. The user sees only its message, without a stack trace. */
export class CommandError extends Error {}

/** Returns the message of a thrown value, without a stack trace. */
export function messageOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  // If a connection fails on every address of a host, Node throws an AggregateError with an empty message.
  if (thrown instanceof AggregateError && thrown.message === '')
    return thrown.errors.map(messageOf).join('; ');
  return thrown.message.replace(/\nRequire stack:[^]*/, '');
}
