// Tries the new rules on the stored rows, and changes nothing.
import { type Descriptor, isMasked } from '../../../domain/descriptor.js';
import { applyMask } from '../../../domain/mask.js';
import { type Queryable, select } from '../../../storage/queryable.js';
import { identifier, qualified } from '../sql/quote.js';
import type { ColumnName } from './uses.js';

/** The rows of one column that break one rule. */
export interface FailingRows extends ColumnName {
  /** The name of the check, or what else they fail. */
  readonly rule: string;
  /** `undefined` if the rule could not be tried, as when a value does not convert at all. */
  readonly count: number | undefined;
  /** Up to five of the values, as text, and masked where the domain is. */
  readonly examples: readonly (string | null)[];
}

export interface Trial {
  readonly column: ColumnName;
  /** The domain of the column. With none, it is not known whether its values may be shown. */
  readonly descriptor: Descriptor | undefined;
  /** The built-in type as which the column is read. */
  readonly root: string | undefined;
  /** The select list that gives a row type's `VALUE` its new attributes. */
  readonly attributes?: readonly string[];
  /** What is done to `VALUE`, in turn, before it is tested. */
  readonly conversions: readonly string[];
  readonly rules: readonly { readonly name: string; readonly sql: string }[];
}

const EXAMPLES = 5;
const LONGEST_EXAMPLE = 200;

function shown(text: string | null, descriptor: Descriptor | undefined): string | null {
  if (text === null) return null;
  const isOpen = descriptor !== undefined && !isMasked(descriptor);
  const characters = [...(isOpen ? text : applyMask(descriptor?.mask ?? 'all', text))];
  return characters.slice(0, LONGEST_EXAMPLE).join('') + (characters.length > LONGEST_EXAMPLE ? '…' : '');
}

/** A bad cast, or SQL that can't run yet. Its message is dropped, because it can quote a value. */
function isUntriable(thrown: unknown): boolean {
  return /^(?:22|23|42)/.test(String((thrown as { code?: unknown } | null)?.code));
}

export async function failingRows(client: Queryable, trial: Trial): Promise<FailingRows[]> {
  const { column, descriptor, root, attributes = [], conversions, rules } = trial;
  const { schema, table } = column;
  const place = { schema, table, column: column.column };
  const name = identifier(column.column);
  const stored = `SELECT ${root === undefined ? name : `${name}::${root}`} AS value, ${name} AS stored FROM ${qualified({ schema, name: table })}`;
  const reshaped = `SELECT "new row" AS value, stored FROM (${stored}) earlier
    LEFT JOIN LATERAL (SELECT ${attributes.join(', ')} OFFSET 0) "new row" ON num_nulls(earlier.value) = 0`;
  // OFFSET keeps the planner from writing a conversion out at each use of it.
  const source = conversions.reduce(
    (inner, conversion) => `SELECT ${conversion} AS value, stored FROM (${inner}) earlier OFFSET 0`,
    attributes.length === 0 ? stored : reshaped,
  );
  const counts = rules.map(({ sql }) => `count(*) FILTER (WHERE (${sql}) IS FALSE)`);
  const found: FailingRows[] = [];
  try {
    const [row] = await select<{ counts: number[] }>(
      client,
      `SELECT ARRAY[${counts.join(', ')}] AS counts FROM (${source}) tried`,
    );
    for (const [index, { name: rule, sql }] of rules.entries()) {
      const count = row?.counts[index] ?? 0;
      if (count === 0) continue;
      const query = `SELECT DISTINCT stored::text AS text FROM (${source}) tried WHERE (${sql}) IS FALSE ORDER BY 1 LIMIT ${EXAMPLES}`;
      const examples = (await select<{ text: string | null }>(client, query)).map(({ text }) =>
        shown(text, descriptor),
      );
      found.push({ ...place, rule, count, examples });
    }
  } catch (thrown) {
    if (!isUntriable(thrown)) throw thrown;
    const { code } = thrown as { code: string };
    const rule = code.startsWith('42')
      ? `rules that could not be tried (SQLSTATE ${code})`
      : 'the conversion to the new type';
    found.push({ ...place, rule, count: undefined, examples: [] });
  }
  return found;
}
