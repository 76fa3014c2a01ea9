// Quotes names and values for use in SQL text.

/** A type and the schema that it is in. */
export interface TypeName {
  readonly schema: string;
  readonly name: string;
}

export function quoteIdentifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Always includes the schema, because `money` or `uuid` alone would mean PostgreSQL's own type. */
export function qualifiedName({ schema, name }: TypeName): string {
  return `${quoteIdentifier(schema)}.${quoteIdentifier(name)}`;
}

/**
 * Returns a one-line string literal that does not depend on `standard_conforming_strings`. Question marks are escaped,
 * because Knex and MikroORM treat them as parameters even inside a literal.
 */
export function quoteLiteral(text: string): string {
  const quoted = text.replaceAll("'", "''");
  const escaped = quoted.replace(/[\\?\p{Cc}]/gu, (character) =>
    character === '\\' ? '\\\\' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return escaped === quoted ? `'${quoted}'` : `E'${escaped}'`;
}

export function quoteLiterals(texts: readonly string[]): string {
  return texts.map(quoteLiteral).join(', ');
}

/** Wraps text in dollar quotes, with a tag that the text does not contain. */
export function dollarQuote(text: string): string {
  let tag = '$do$';
  for (let count = 1; `${text}$`.includes(tag); count++) tag = `$do${count}$`;
  return tag + text + tag;
}

/** Matches SQL strings, quoted names, comments, field names and words. */
const TOKEN =
  /[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(\$(?:[\p{L}_][\p{L}\d_]*)?\$).*?\1|--[^\n]*|\/\*.*?\*\/|\.?[\p{L}_][\p{L}\d_$]*/gsu;

/** Replaces `VALUE` in an expression with `subject`. Comments are removed, because one could hide the SQL after it. */
export function substituteValue(expression: string, subject: string): string {
  return expression.replace(TOKEN, (token) =>
    token.toUpperCase() === 'VALUE' ? subject : /^(?:--|\/\*)/.test(token) ? ' ' : token,
  );
}
