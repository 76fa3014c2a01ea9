import { inspect } from 'node:util';

/** Returns short text for an input: a domain's name, or the data on one line. */
function show(input: unknown): string {
  if (typeof input === 'function') return input.name;
  return inspect(input, { breakLength: Infinity, compact: true, maxStringLength: 40 });
}

/** Puts a title before each row of a table, made of the row's first `inputs` cells. Print it with `%s`. */
export function titled<Row extends readonly unknown[]>(
  inputs: number,
  rows: readonly Row[],
): [string, ...Row][] {
  return rows.map((row) => [row.slice(0, inputs).map(show).join(', '), ...row]);
}
