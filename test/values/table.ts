import { inspect } from 'node:util';
import { it } from 'vitest';

const MAX_CELL_LENGTH = 160;

/**
 * Like `it.each`, for rows that contain domains, values or calls, which Vitest prints badly in a title. In the title,
 * `$1` is the row's first cell, `$2` its second, and so on. A call is shown as its code.
 */
export function table<Row extends unknown[] | [unknown]>(rows: readonly Row[]) {
  return (title: string, test: (...row: Row) => unknown): void => {
    for (const row of rows) {
      const name = title.replace(/\$(\d)/g, (_match, column: string) =>
        shorten(show(row[Number(column) - 1])),
      );
      it(name, () => test(...row));
    }
  };
}

function shorten(text: string): string {
  return text.length > MAX_CELL_LENGTH ? `${text.slice(0, MAX_CELL_LENGTH)}…` : text;
}

function show(cell: unknown): string {
  if (typeof cell === 'function') return 'descriptor' in cell ? cell.name : showCode(cell.toString());
  if (Array.isArray(cell)) return `[${cell.map(show).join(', ')}]`;
  if (typeof cell === 'object' && cell !== null && Object.getPrototypeOf(cell) === Object.prototype) {
    const entries = Object.entries(cell).map(([key, value]) => `${key}: ${show(value)}`);
    return entries.length === 0 ? '{}' : `{ ${entries.join(', ')} }`;
  }
  return inspect(cell, { breakLength: Infinity });
}

/** Removes the arrow, and the prefix that Vitest gives to imported names. */
function showCode(code: string): string {
  return code
    .replace(/\(0, ?__vi\w+\.(\w+)\)/g, '$1')
    .replace(/__vi\w+__\.|^\(\) => /g, '')
    .replace(/\s+/g, ' ');
}
