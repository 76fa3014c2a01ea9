import { DomainError } from 'domain-values';

/** The `DomainError` that a call throws. Any other outcome fails the test. */
export function refusal(call: () => unknown): DomainError {
  try {
    call();
  } catch (thrown) {
    if (thrown instanceof DomainError) return thrown;
    throw thrown;
  }
  throw new Error('Expected a DomainError, but nothing was thrown.');
}

/** The codes of the issues that a call throws. */
export function codes(call: () => unknown): string[] {
  return refusal(call).issues.map((issue) => issue.code);
}

/** What a call gives, as text, or `!code` if it is refused: one column of a table holds both. */
export function outcome(call: () => unknown): string {
  try {
    return String(call());
  } catch (thrown) {
    if (thrown instanceof DomainError) return `!${thrown.code}`;
    throw thrown;
  }
}
