// Takes masked values out of a driver's error.

export const HIDDEN = '********';

/** The members of a driver's error that can quote a row or a statement. */
const QUOTING = ['message', 'stack', 'sqlMessage', 'detail', 'where', 'hint'];

/** A database quotes the row that it refuses, cut short and with columns that the statement never named. */
function withoutRows(text: string): string {
  return text
    .replace(/(Failing row contains \(|Key \(.*?\)=\().*\)/s, `$1${HIDDEN})`)
    .replace(/(Duplicate entry '|value: '| near ').*(' (?:for key|for column|at line))/s, `$1${HIDDEN}$2`);
}

export function without(text: string, secrets: readonly string[], shown: string = HIDDEN): string {
  return secrets.reduce((left, secret) => (secret === '' ? left : left.replaceAll(secret, shown)), text);
}

/** Changes the texts of one error in place. `query` is the statement as it may be shown. */
export function scrubQuotes(
  members: Record<string, unknown>,
  query: string,
  secrets: readonly string[],
): void {
  for (const key of QUOTING) {
    const text = members[key];
    if (typeof text === 'string') members[key] = withoutRows(without(text, secrets));
  }
  if (typeof members.sql === 'string') members.sql = query;
}

/** As `scrubQuotes`, for an error and its causes, which lose their parameters too. */
export function scrub(error: unknown, query: string, secrets: readonly string[]): void {
  if (typeof error !== 'object' || error === null) return;
  const members = error as Record<string, unknown>;
  scrubQuotes(members, query, secrets);
  for (const key of ['params', 'parameters', 'args'])
    if (Array.isArray(members[key])) Reflect.set(members, key, []);
  scrub(members.cause, query, secrets);
}
