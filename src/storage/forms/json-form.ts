// The stored form of composites, ranges and lists: the unmasked wire form, as JSON.
import { read } from '../../domain/read.js';
import { isValue } from '../../domain/brand.js';
import { DomainError, issuesOf, prefixPaths } from '../../domain/errors/error.js';
import { invalidFormat, operationNotAllowed } from '../../domain/errors/issues.js';
import { readList } from '../../domain/lists.js';
import type { DomainValue } from '../../domain/value.js';
import type { Column } from '../column.js';
import { chooseColumnType, type ColumnContext, type ListTest, type StoredForm } from './form.js';
import { anyOf, parameter, sql, type Sql, VALUE } from '../sql.js';
import { castToBytes, requireTextFits } from './text-column.js';

/** The value of a property: one domain value, or a list of them. */
export type PropertyValue = DomainValue | readonly DomainValue[];

const formatJson = (value: PropertyValue): string =>
  JSON.stringify(isValue(value) ? value.reveal() : value.map((item) => item.reveal()));

function requireUniqueJson({ hasUniqueJson, label }: ColumnContext): void {
  if (hasUniqueJson) return;
  const advice =
    'Equal values of it can differ as JSON. Compare its parts in SQL, or give them columns of their own.';
  throw operationNotAllowed(label, 'comparing in SQL', advice);
}

/** Reads and validates a list of the domain's values. */
export function readValueList({ domain, options }: ColumnContext, input: unknown): DomainValue[] {
  return Array.from(readList(`A list of ${domain.descriptor.name}`, input, options), (item, index) => {
    try {
      return read(domain, item, 'stored');
    } catch (thrown) {
      throw new DomainError(prefixPaths([index], issuesOf(thrown)));
    }
  });
}

export function createJsonStoredForm(context: ColumnContext): StoredForm<PropertyValue> {
  const { domain, dialect, options } = context;
  const defaultType = { postgres: 'jsonb', mysql: 'json', sqlite: 'text' }[dialect];
  const parse = (raw: unknown): unknown => {
    try {
      return typeof raw === 'string' ? JSON.parse(raw) : raw;
    } catch {
      throw invalidFormat(domain.descriptor.name, 'syntax', 'must be stored as JSON');
    }
  };
  // MySQL and SQLite compare JSON as text, so both sides are given the same white space first.
  const normalizeJson = (subject: Sql): Sql =>
    dialect === 'postgres'
      ? sql`CAST(${subject} AS JSONB)`
      : dialect === 'mysql'
        ? castToBytes(sql`JSON_EXTRACT(${subject}, '$')`)
        : sql`JSON(${subject})`;
  const otherTypes = {
    postgres: ['json', 'text'],
    mysql: ['text', 'mediumtext', 'longtext'],
    sqlite: ['json', 'longtext'],
  }[dialect];
  const column: Column = {
    role: 'value',
    type: chooseColumnType(context, defaultType, otherTypes),
  };
  return {
    columns: [column],
    store: (value) => [requireTextFits({ ...context, options: {} }, column, formatJson(value))],
    testItems: options.each === true ? (test, items) => jsonListCondition(context, test, items) : undefined,
    load: (raw) =>
      options.each === true ? readValueList(context, parse(raw)) : read(domain, parse(raw), 'stored'),
    oneOf(operands) {
      requireUniqueJson(context);
      return anyOf(
        operands.map(
          (value) => sql`${normalizeJson(VALUE)} = ${normalizeJson(parameter(formatJson(value)))}`,
        ),
      );
    },
    advice: 'It is stored as JSON. Give the part that orders it a column of its own.',
  };
}

function jsonListCondition(context: ColumnContext, test: ListTest, items: readonly DomainValue[]): Sql {
  const { dialect, domain, label } = context;
  requireUniqueJson(context);
  if (domain.descriptor.settings.parts !== undefined) {
    throw operationNotAllowed(
      label,
      test,
      'JSON matches compound items in part. Keep them in a table of their own.',
    );
  }
  const includes = (outer: Sql, inner: Sql): Sql => {
    if (dialect === 'postgres') return sql`CAST(${outer} AS JSONB) @> CAST(${inner} AS JSONB)`;
    if (dialect === 'mysql') return sql`JSON_CONTAINS(${outer}, ${inner})`;
    const selectItems = (list: Sql): Sql =>
      sql`SELECT "item"."value" FROM (SELECT ${list} AS "list") AS "held", JSON_EACH("held"."list") AS "item"`;
    return sql`(${VALUE} IS NOT NULL AND NOT EXISTS (${selectItems(inner)} EXCEPT ${selectItems(outer)}))`;
  };
  if (test === 'overlaps') return anyOf(items.map((item) => includes(VALUE, parameter(formatJson([item])))));
  const itemsJson = parameter(formatJson(items));
  return test === 'contains' ? includes(VALUE, itemsJson) : includes(itemsJson, VALUE);
}
