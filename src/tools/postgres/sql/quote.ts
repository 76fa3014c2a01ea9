// Names and values as SQL text.

/** A type and the schema that it is in. */
export interface TypeName {
  readonly schema: string;
  readonly name: string;
}

export function identifier(name: string): string {
  return `"${name.replaceAll('"', '""')}"`;
}

/** Always with its schema: a bare `money` or `uuid` would mean the built-in type. */
export function qualified({ schema, name }: TypeName): string {
  return `${identifier(schema)}.${identifier(name)}`;
}

/**
 * A literal on one line, which means the same whatever `standard_conforming_strings` is. It has no question mark,
 * which Knex and MikroORM would take for a parameter even there.
 */
export function literal(text: string): string {
  const quoted = text.replaceAll("'", "''");
  const escaped = quoted.replace(/[\\?\p{Cc}]/gu, (character) =>
    character === '\\' ? '\\\\' : `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return escaped === quoted ? `'${quoted}'` : `E'${escaped}'`;
}

export function literals(texts: readonly string[]): string {
  return texts.map(literal).join(', ');
}

/** Text between dollar quotes whose tag it does not hold. */
export function dollarQuoted(text: string): string {
  let tag = '$do$';
  for (let count = 1; `${text}$`.includes(tag); count++) tag = `$do${count}$`;
  return tag + text + tag;
}

/** Strings, quoted names, comments, field names and words. */
const TOKEN =
  /[eE]'(?:[^'\\]|\\.|'')*'|'[^']*'|"[^"]*"|(\$(?:[\p{L}_][\p{L}\d_]*)?\$).*?\1|--[^\n]*|\/\*.*?\*\/|\.?[\p{L}_][\p{L}\d_$]*/gsu;

/** An expression on `VALUE`, said of another subject. Comments go, since they could swallow what follows. */
export function about(expression: string, subject: string): string {
  return expression.replace(TOKEN, (token) =>
    token.toUpperCase() === 'VALUE' ? subject : /^(?:--|\/\*)/.test(token) ? ' ' : token,
  );
}
