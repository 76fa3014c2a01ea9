// Redacts masked values from a database driver's errors.

export const REDACTED = '********';

/** The properties of a driver's error that can contain a row or a statement. */
const TEXT_PROPERTIES = ['message', 'stack', 'sqlMessage', 'detail', 'where', 'hint'];

/**
 * Redacts the row that a database quotes when it rejects a write. Searching for known secrets is not enough: the quoted
 * values may be truncated, and may come from columns that the statement did not mention.
 */
function redactRows(text: string): string {
  return text
    .replace(/(Failing row contains \(|Key \(.*?\)=\().*\)/s, `$1${REDACTED})`)
    .replace(/(Duplicate entry '|value: '| near ').*(' (?:for key|for column|at line))/s, `$1${REDACTED}$2`);
}

export function redactSecrets(
  text: string,
  secrets: readonly string[],
  replacement: string = REDACTED,
): string {
  return secrets.reduce(
    (result, secret) => (secret === '' ? result : result.replaceAll(secret, replacement)),
    text,
  );
}

/** Redacts the text properties of one error, in place. `query` is the statement with its secrets already redacted. */
export function redactErrorText(
  members: Record<string, unknown>,
  query: string,
  secrets: readonly string[],
): void {
  for (const key of TEXT_PROPERTIES) {
    const text = members[key];
    if (typeof text === 'string') members[key] = redactRows(redactSecrets(text, secrets));
  }
  if (typeof members.sql === 'string') members.sql = query;
}

/** Redacts an error and all its causes, in place. It also empties their lists of parameters. */
export function redactError(error: unknown, query: string, secrets: readonly string[]): void {
  if (typeof error !== 'object' || error === null) return;
  const members = error as Record<string, unknown>;
  redactErrorText(members, query, secrets);
  for (const key of ['params', 'parameters', 'args'])
    if (Array.isArray(members[key])) Reflect.set(members, key, []);
  redactError(members.cause, query, secrets);
}
