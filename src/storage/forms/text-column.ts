// A column of text, which is compared exactly on every dialect.
import { lengthOf } from '../../values/text/normalise.js';
import type { Column, Dialect } from '../column.js';
import { chosenType, type Site } from './form.js';
import { notStorable } from '../issues.js';
import { isIn, parameter, sql, type Sql } from '../sql.js';

const SIZED = ['varchar', 'character varying', 'char', 'character'];

/** The bytes that each of MySQL's text types holds. */
const MYSQL_BYTES: Readonly<Record<string, number>> = {
  tinytext: 255,
  text: 65_535,
  mediumtext: 16_777_215,
  longtext: 4_294_967_295,
};

/** The longest `varchar` of four-byte characters that MySQL can index. */
const MYSQL_VARCHAR = 768;

/** The usual column for text of at most `length` characters. */
export function usualText(dialect: Dialect, role: Column['role'], length: number | undefined): Column {
  if (dialect === 'sqlite') return { role, type: 'text' };
  if (dialect === 'postgres') return { role, type: length === undefined ? 'text' : 'varchar', length };
  const collation = 'utf8mb4_bin';
  if (length !== undefined && length <= MYSQL_VARCHAR) return { role, type: 'varchar', length, collation };
  return { role, type: 4 * (length ?? 0) > 65_535 ? 'mediumtext' : 'text', collation };
}

/** The column of the value, as the options have it. */
export function textColumn(site: Site, longest: number | undefined, others: readonly string[] = []): Column {
  const { dialect, options } = site;
  const needsLength = dialect === 'mysql' && options.indexed === true;
  const bound = needsLength ? Math.min(longest ?? 255, MYSQL_VARCHAR) : longest;
  const usual = usualText(dialect, 'value', options.length ?? bound);
  const unsized = dialect === 'mysql' ? Object.keys(MYSQL_BYTES) : ['text'];
  const type = chosenType(site, usual.type, [...SIZED, ...unsized, ...others]);
  if (!SIZED.includes(type)) return { ...usual, type, length: undefined };
  const isFree = options.type !== undefined && type.includes('var') && dialect !== 'mysql';
  return { ...usual, type, length: options.length ?? (isFree ? undefined : (bound ?? 255)) };
}

/** The text, if the column holds all of it. Throws `not_storable` if not. */
export function fitted(site: Site, { type, length = site.options.length }: Column, text: string): string {
  if (length !== undefined && text.length > length && lengthOf(text) > length) {
    throw notStorable(site, `at most ${length} characters`, 'Widen it, or give the domain a maxLength.');
  }
  const bytes = (site.dialect === 'mysql' ? MYSQL_BYTES[type] : undefined) ?? Infinity;
  if (3 * text.length > bytes && new TextEncoder().encode(text).length > bytes) {
    throw notStorable(site, `at most ${bytes} bytes`, "Give it type: 'mediumtext'.");
  }
  if ((type === 'char' || type === 'character') && text.endsWith(' ')) {
    throw notStorable(site, 'no space at the end', "Give it type: 'varchar'.");
  }
  return text;
}

/** Text in MySQL as its bytes, to which no collation applies. */
export function bytesOf(subject: Sql): Sql {
  return sql`CAST(CONVERT(${subject} USING UTF8MB4) AS BINARY)`;
}

/** The condition that text is one of these. MySQL's collations ignore case, accents or spaces at the end. */
export function isAmong(dialect: Dialect, subject: Sql, texts: readonly string[]): Sql {
  const items = texts.map(parameter);
  const loosely = isIn(subject, items);
  if (dialect !== 'mysql' || texts.length === 0) return loosely;
  // The loose test is kept because it can use an index.
  return sql`(${loosely} AND ${isIn(bytesOf(subject), items.map(bytesOf))})`;
}
