// Resolves the keys of ORDER BY and GROUP BY that name a selected column, such as sql`amount desc` or sql`1`. They would
// refer to the text that is selected for the column, in which 10 comes before 9.
import { type Column, is, Name, SQL, sql, type SQLChunk, StringChunk } from 'drizzle-orm';

/** A selected field. `column` is set only if the field is a domain column that is selected as text. */
export interface NamedField {
  readonly name: string | undefined;
  readonly column: Column | undefined;
}

const NAMED_KEY = /^\s*(?:(\d+)|(\w+)|["`]([^"`]+)["`])(?:\s+(asc|desc))?(?:\s+nulls\s+(first|last))?\s*$/i;
const TOKEN = /'[^']*'|"[^"]*"|`[^`]*`|[^,()'"`]+|./gs;

/** Returns the text of a chunk that has only text and names. */
function textOf(chunk: unknown): string | undefined {
  if (is(chunk, StringChunk)) return chunk.value.join('');
  if (is(chunk, Name)) return `"${chunk.value}"`;
  const texts = is(chunk, SQL) ? chunk.queryChunks.map(textOf) : [undefined];
  return texts.includes(undefined) ? undefined : texts.join('');
}

/** Splits SQL at the commas that are outside parentheses and quotes. */
function splitAtCommas({ queryChunks }: SQL): SQL[] {
  const keys: SQLChunk[][] = [[]];
  let depth = 0;
  for (const chunk of queryChunks) {
    if (!is(chunk, StringChunk)) keys.at(-1)?.push(chunk);
    for (const token of (is(chunk, StringChunk) ? textOf(chunk)?.match(TOKEN) : undefined) ?? []) {
      depth += Number(token === '(') - Number(token === ')');
      if (token === ',' && depth === 0) keys.push([]);
      else keys.at(-1)?.push(new StringChunk(token));
    }
  }
  return keys.map((chunks) => new SQL(chunks));
}

function resolveKey(key: SQL, fields: readonly NamedField[]): Column | SQL | undefined {
  const [match, position, bare, quoted, direction, nulls] = NAMED_KEY.exec(textOf(key) ?? '') ?? [];
  if (match === undefined) return undefined;
  const named = fields.filter(({ name }, index) => {
    if (position !== undefined) return index + 1 === Number(position);
    return quoted === undefined ? name?.toLowerCase() === bare?.toLowerCase() : name === quoted;
  });
  const column = named.length === 1 ? named[0]?.column : undefined;
  if (column === undefined || (direction ?? nulls) === undefined) return column;
  const order = ` ${direction ?? 'asc'}${nulls === undefined ? '' : ` nulls ${nulls}`}`;
  return sql.join([new StringChunk(''), column, new StringChunk(order)]);
}

/** Replaces each key that is the name or the position of such a field with its column. */
export function resolveNamedKeys(keys: readonly unknown[], fields: readonly NamedField[]): unknown[] {
  return keys.flatMap((key) => {
    const parts = is(key, SQL) ? splitAtCommas(key) : [];
    const resolved = parts.map((part) => resolveKey(part, fields));
    return resolved.some(Boolean) ? parts.map((part, index) => resolved[index] ?? part) : [key];
  });
}
