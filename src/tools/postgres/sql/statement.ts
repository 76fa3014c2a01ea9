// Builds statements that test a condition first, so that they are safe to run twice.
import { dollarQuote, quoteLiteral, qualifiedName, type TypeName } from './quote.js';

/** PL/pgSQL commands that succeed or fail together. If `when` is set, they run only if it is true. */
export interface Action {
  readonly when?: string | undefined;
  readonly commands: readonly string[];
}

/** Indents only the first line of each command. Indenting the others could change a literal or a quoted name. */
export function indentCommands(commands: readonly string[]): string {
  return commands.map((command) => `  ${command};\n`).join('');
}

/** Returns the action as commands that can be placed inside a larger action. */
export function inlineAction({ when, commands }: Action): readonly string[] {
  return when === undefined ? commands : [`IF ${when} THEN\n${indentCommands(commands)}  END IF`];
}

/** Formats the action as one SQL statement. */
export function formatStatement(action: Action): string {
  const [only = '', ...others] = action.commands;
  if (action.when === undefined && others.length === 0 && /^(?:ALTER|COMMENT|CREATE|DROP) /.test(only))
    return `${only};`;
  const body = action.when === undefined ? 'BEGIN\n' : `BEGIN IF ${action.when} THEN\n`;
  const end = action.when === undefined ? 'END' : 'END IF; END';
  return `DO ${dollarQuote(` ${body}${indentCommands(action.commands)}${end} `)};`;
}

/** Returns SQL for the OID of a type, which is NULL if the type does not exist. */
export function typeOidSql(type: TypeName): string {
  return `to_regtype(${quoteLiteral(qualifiedName(type))})`;
}

export function checkExistsSql(type: TypeName, name: string): string {
  return `EXISTS (SELECT FROM pg_constraint WHERE contypid = ${typeOidSql(type)} AND conname = ${quoteLiteral(name)})`;
}
