// Tests the stored rows against the new rules, without changing anything.
import { type Descriptor, isMasked } from '../../../domain/descriptor.js';
import { applyMask } from '../../../domain/mask.js';
import { type Queryable, selectRows } from '../../../storage/queryable.js';
import { quoteIdentifier, qualifiedName } from '../sql/quote.js';
import type { ColumnName } from './uses.js';

/** The rows of one column that fail one rule. */
export interface FailingRows extends ColumnName {
  /** The name of the check that the rows fail, or a description of the failure if it is not a check. */
  readonly rule: string;
  /** The number of rows, or `undefined` if the rule could not be tested, as when a value can't be converted. */
  readonly count: number | undefined;
  /** Up to five of the failing values, as text. They are masked if the domain has a mask. */
  readonly examples: readonly (string | null)[];
}

export interface RowTest {
  readonly column: ColumnName;
  /** The column's domain. If it is `undefined`, the values may be secret, so the examples are fully masked. */
  readonly descriptor: Descriptor | undefined;
  /** The PostgreSQL base type that the column is cast to. */
  readonly root: string | undefined;
  /** The select list that builds the new attributes from the `VALUE` of a row type. */
  readonly attributes?: readonly string[];
  /** The expressions that are applied to `VALUE`, in order, before it is tested. */
  readonly conversions: readonly string[];
  readonly rules: readonly { readonly name: string; readonly sql: string }[];
}

const MAX_EXAMPLES = 5;
const MAX_EXAMPLE_LENGTH = 200;

function formatExample(text: string | null, descriptor: Descriptor | undefined): string | null {
  if (text === null) return null;
  const isUnmasked = descriptor !== undefined && !isMasked(descriptor);
  const characters = [...(isUnmasked ? text : applyMask(descriptor?.mask ?? 'all', text))];
  return (
    characters.slice(0, MAX_EXAMPLE_LENGTH).join('') + (characters.length > MAX_EXAMPLE_LENGTH ? '…' : '')
  );
}

/**
 * Whether the error is a failed cast, or SQL that can't run before the migration. The caller discards the message,
 * because it can quote a value.
 */
function isEvaluationError(thrown: unknown): boolean {
  return /^(?:22|23|42)/.test(String((thrown as { code?: unknown } | null)?.code));
}

export async function findFailingRows(client: Queryable, test: RowTest): Promise<FailingRows[]> {
  const { column, descriptor, root, attributes = [], conversions, rules } = test;
  const { schema, table } = column;
  const location = { schema, table, column: column.column };
  const name = quoteIdentifier(column.column);
  const stored = `SELECT ${root === undefined ? name : `${name}::${root}`} AS value, ${name} AS stored FROM ${qualifiedName({ schema, name: table })}`;
  const withNewAttributes = `SELECT "new row" AS value, stored FROM (${stored}) earlier
    LEFT JOIN LATERAL (SELECT ${attributes.join(', ')} OFFSET 0) "new row" ON num_nulls(earlier.value) = 0`;
  // `OFFSET 0` stops the query planner from repeating a conversion everywhere that its result is used.
  const source = conversions.reduce(
    (inner, conversion) => `SELECT ${conversion} AS value, stored FROM (${inner}) earlier OFFSET 0`,
    attributes.length === 0 ? stored : withNewAttributes,
  );
  const counts = rules.map(({ sql }) => `count(*) FILTER (WHERE (${sql}) IS FALSE)`);
  const found: FailingRows[] = [];
  try {
    const [row] = await selectRows<{ counts: number[] }>(
      client,
      `SELECT ARRAY[${counts.join(', ')}] AS counts FROM (${source}) tried`,
    );
    for (const [index, { name: rule, sql }] of rules.entries()) {
      const count = row?.counts[index] ?? 0;
      if (count === 0) continue;
      const query = `SELECT DISTINCT stored::text AS text FROM (${source}) tried WHERE (${sql}) IS FALSE ORDER BY 1 LIMIT ${MAX_EXAMPLES}`;
      const examples = (await selectRows<{ text: string | null }>(client, query)).map(({ text }) =>
        formatExample(text, descriptor),
      );
      found.push({ ...location, rule, count, examples });
    }
  } catch (thrown) {
    if (!isEvaluationError(thrown)) throw thrown;
    const { code } = thrown as { code: string };
    const rule = code.startsWith('42')
      ? `rules that could not be tried (SQLSTATE ${code})`
      : 'the conversion to the new type';
    found.push({ ...location, rule, count: undefined, examples: [] });
  }
  return found;
}
