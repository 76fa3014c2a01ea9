// Statements that look before they act, so that they can be run twice.
import { dollarQuoted, literal, qualified, type TypeName } from './quote.js';

/** Commands of PL/pgSQL that succeed or fail together, if a condition holds. */
export interface Action {
  readonly when?: string | undefined;
  readonly commands: readonly string[];
}

/** Lines inside a literal or a quoted name would change if they were indented, so only whole commands are. */
export function indented(commands: readonly string[]): string {
  return commands.map((command) => `  ${command};\n`).join('');
}

/** The action as commands of a larger one. */
export function inlined({ when, commands }: Action): readonly string[] {
  return when === undefined ? commands : [`IF ${when} THEN\n${indented(commands)}  END IF`];
}

/** The action as one statement. */
export function statementOf(action: Action): string {
  const [only = '', ...others] = action.commands;
  if (action.when === undefined && others.length === 0 && /^(?:ALTER|COMMENT|CREATE|DROP) /.test(only))
    return `${only};`;
  const body = action.when === undefined ? 'BEGIN\n' : `BEGIN IF ${action.when} THEN\n`;
  const end = action.when === undefined ? 'END' : 'END IF; END';
  return `DO ${dollarQuoted(` ${body}${indented(action.commands)}${end} `)};`;
}

/** The OID of a type, or NULL if there is none. */
export function oidOf(type: TypeName): string {
  return `to_regtype(${literal(qualified(type))})`;
}

export function hasCheck(type: TypeName, name: string): string {
  return `EXISTS (SELECT FROM pg_constraint WHERE contypid = ${oidOf(type)} AND conname = ${literal(name)})`;
}
