// Chooses text columns, and compares text exactly in every dialect.
import { countCodePoints } from '../../values/text/normalise.js';
import type { Column, Dialect } from '../column.js';
import { chooseColumnType, type ColumnContext } from './form.js';
import { notStorable } from '../issues.js';
import { inCondition, parameter, sql, type Sql } from '../sql.js';

const SIZED_TYPES = ['varchar', 'character varying', 'char', 'character'];

/** The maximum size in bytes of each MySQL text type. */
export const MYSQL_TEXT_BYTES: Readonly<Record<string, number>> = {
  tinytext: 255,
  text: 65_535,
  mediumtext: 16_777_215,
  longtext: 4_294_967_295,
};

/** The longest `varchar` of four-byte characters that MySQL can index. */
const MYSQL_MAX_INDEXED_LENGTH = 768;

/** Returns the default column for text of at most `length` characters. */
export function defaultTextColumn(
  dialect: Dialect,
  role: Column['role'],
  length: number | undefined,
): Column {
  if (dialect === 'sqlite') return { role, type: 'text' };
  if (dialect === 'postgres') return { role, type: length === undefined ? 'text' : 'varchar', length };
  const collation = 'utf8mb4_bin';
  if (length !== undefined && length <= MYSQL_MAX_INDEXED_LENGTH)
    return { role, type: 'varchar', length, collation };
  return { role, type: 4 * (length ?? 0) > 65_535 ? 'mediumtext' : 'text', collation };
}

/** Chooses the value column from the options and the maximum length of the text. */
export function chooseTextColumn(
  context: ColumnContext,
  maxLength: number | undefined,
  otherTypes: readonly string[] = [],
): Column {
  const { dialect, options } = context;
  const needsLength = dialect === 'mysql' && options.indexed === true;
  const neededLength = needsLength ? Math.min(maxLength ?? 255, MYSQL_MAX_INDEXED_LENGTH) : maxLength;
  const defaultColumn = defaultTextColumn(dialect, 'value', options.length ?? neededLength);
  const unsizedTypes = dialect === 'mysql' ? Object.keys(MYSQL_TEXT_BYTES) : ['text'];
  const type = chooseColumnType(context, defaultColumn.type, [
    ...SIZED_TYPES,
    ...unsizedTypes,
    ...otherTypes,
  ]);
  if (!SIZED_TYPES.includes(type)) return { ...defaultColumn, type, length: undefined };
  const isUnlimited = options.type !== undefined && type.includes('var') && dialect !== 'mysql';
  return {
    ...defaultColumn,
    type,
    length: options.length ?? (isUnlimited ? undefined : (neededLength ?? 255)),
  };
}

/** Returns the text unchanged. Throws `not_storable` if the column can't store all of it. */
export function requireTextFits(
  context: ColumnContext,
  { type, length = context.options.length }: Column,
  text: string,
): string {
  if (length !== undefined && text.length > length && countCodePoints(text) > length) {
    throw notStorable(context, `at most ${length} characters`, 'Widen it, or give the domain a maxLength.');
  }
  const bytes = (context.dialect === 'mysql' ? MYSQL_TEXT_BYTES[type] : undefined) ?? Infinity;
  if (3 * text.length > bytes && new TextEncoder().encode(text).length > bytes) {
    throw notStorable(context, `at most ${bytes} bytes`, "Give it type: 'mediumtext'.");
  }
  if ((type === 'char' || type === 'character') && text.endsWith(' ')) {
    throw notStorable(context, 'no space at the end', "Give it type: 'varchar'.");
  }
  return text;
}

/** Casts MySQL text to bytes, so that no collation applies to it. */
export function castToBytes(subject: Sql): Sql {
  return sql`CAST(CONVERT(${subject} USING UTF8MB4) AS BINARY)`;
}

/**
 * Matches text that is exactly one of `texts`. MySQL needs a second test, because its collations can ignore case,
 * accents and trailing spaces.
 */
export function textInCondition(dialect: Dialect, subject: Sql, texts: readonly string[]): Sql {
  const items = texts.map(parameter);
  const byCollation = inCondition(subject, items);
  if (dialect !== 'mysql' || texts.length === 0) return byCollation;
  // The test by collation is kept because it can use an index.
  return sql`(${byCollation} AND ${inCondition(castToBytes(subject), items.map(castToBytes))})`;
}
