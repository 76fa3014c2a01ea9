// The stored form of a list in a PostgreSQL array. Each item has the form that it would have in a column of its own.
import { DomainError, issuesOf, prefixPaths, tryRead } from '../../domain/errors/error.js';
import {
  invalidDeclaration,
  invalidFormat,
  operationNotAllowed,
  required,
} from '../../domain/errors/issues.js';
import { readList } from '../../domain/lists.js';
import type { DomainValue } from '../../domain/value.js';
import type { ColumnValue } from '../column.js';
import { castToText, inCondition, NEVER, parameter, sql, type Sql, VALUE } from '../sql.js';
import type { ColumnContext, StoredForm } from './form.js';

type List = readonly DomainValue[];

const OPERATORS = { contains: '@>', overlaps: '&&', containedBy: '<@' };

/** An item of an array literal, with or without quotes. */
const ITEM = /"((?:[^"\\]|\\.)*)"|[^,]+/gs;

function formatArray(items: readonly ColumnValue[]): string {
  return `{${items.map((item) => `"${String(item).replace(/["\\]/g, '\\$&')}"`).join(',')}}`;
}

/** Returns the items of an array literal as text. An array that the driver has parsed already is returned as it is. */
function parseArray(name: string, raw: unknown): unknown {
  if (typeof raw !== 'string') return raw;
  if (!raw.startsWith('{') || raw.startsWith('{{'))
    throw invalidFormat(name, 'syntax', 'must be stored as an array of one dimension that starts at 1');
  return Array.from(raw.slice(1, -1).matchAll(ITEM), ([text, quoted]) =>
    text === 'NULL' ? null : (quoted?.replace(/\\(.)/gs, '$1') ?? text),
  );
}

/** Fetches each item without loss. An array with other dimensions is fetched as it is, so that loading rejects it. */
function fetchItems(fetchItem: Sql = VALUE): Sql {
  const item = fetchItem.map((part) =>
    typeof part === 'object' && 'column' in part ? '"item"."value"' : part,
  );
  const items = sql`ARRAY(SELECT ${item} FROM UNNEST(${VALUE}) WITH ORDINALITY AS "item"("value", "place") ORDER BY "item"."place")`;
  const isPlain = sql`ARRAY_NDIMS(${VALUE}) = 1 AND ARRAY_LOWER(${VALUE}, 1) = 1`;
  return sql`CASE WHEN ${isPlain} THEN ${castToText('postgres', items)} ELSE ${castToText('postgres', VALUE)} END`;
}

function mapItems<In, Out>(items: readonly In[], convert: (item: In) => Out): Out[] {
  return items.map((item, index) => {
    try {
      return convert(item);
    } catch (thrown) {
      throw new DomainError(prefixPaths([index], issuesOf(thrown)));
    }
  });
}

export function createArrayStoredForm(context: ColumnContext, item: StoredForm): StoredForm<List> {
  const { domain, dialect, label, options } = context;
  if (dialect !== 'postgres')
    throw invalidDeclaration(
      label,
      'only PostgreSQL has arrays. Leave out array, and the list is stored as JSON',
    );
  const { name, settings } = domain.descriptor;
  const [column] = item.columns;
  const storeItem = (value: DomainValue): ColumnValue => item.store(value)[0] as ColumnValue;
  const loadItem = (raw: unknown): DomainValue => {
    if (raw === null) throw required(name);
    // The `pg` driver parses `numeric[]` to doubles, which may have lost digits.
    if (typeof raw === 'number' && column.type !== 'integer' && item.fetchSql !== undefined)
      throw invalidFormat(name, 'driver', 'must be fetched as text');
    return item.load(column.type === 'boolean' && typeof raw === 'string' ? raw === 't' : raw);
  };
  // The operators of arrays use SQL's `=` on the items. It takes P1D for PT24H, and `citext` ignores case.
  const comparesByValue =
    settings.ignoreCase !== true &&
    settings.parts === undefined &&
    column.type !== 'citext' &&
    (column.type !== 'interval' || item.compare !== undefined);
  /** Returns the stored forms of the operands. It leaves out those that the column can't hold, since no row has them. */
  const storeOperands = (operands: List): ColumnValue[] => {
    if (comparesByValue) return operands.flatMap((value) => tryRead(() => storeItem(value)).value ?? []);
    const advice = 'SQL does not compare its items by value. Write the condition in SQL, with UNNEST.';
    throw operationNotAllowed(label, 'comparing in SQL', advice);
  };
  return {
    columns: [{ ...column, array: true }],
    fetchSql: fetchItems(item.fetchSql),
    store: (list) => [formatArray(mapItems(list, storeItem))],
    load: (raw) => mapItems(readList(`A list of ${name}`, parseArray(name, raw), options), loadItem),
    oneOf: (lists) =>
      inCondition(
        VALUE,
        lists.flatMap((list) => {
          const stored = storeOperands(list);
          return stored.length === list.length ? [parameter(formatArray(stored))] : [];
        }),
      ),
    testItems(test, operands) {
      const stored = storeOperands(operands);
      if (test === 'contains' && stored.length < operands.length) return NEVER;
      return sql`${VALUE} ${OPERATORS[test]} ${parameter(formatArray(stored))}`;
    },
    advice: 'It is a list. Give the item that orders it a column of its own.',
  };
}
