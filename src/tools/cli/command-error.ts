/** The exit code of a command that did its work, and found a fault in what it was given to judge. */
export const FOUND_FAULTS = 1;

/** The exit code of a command that could not do its work. */
export const FAILED = 2;

/** A failure whose message is all that the user needs to see. */
export class CommandError extends Error {}

/** What a thrown thing says, without its stack. */
export function messageOf(thrown: unknown): string {
  if (!(thrown instanceof Error)) return String(thrown);
  // A connection that fails on each address of a host gives an error with no message of its own.
  if (thrown instanceof AggregateError && thrown.message === '')
    return thrown.errors.map(messageOf).join('; ');
  return thrown.message.replace(/\nRequire stack:[^]*/, '');
}
