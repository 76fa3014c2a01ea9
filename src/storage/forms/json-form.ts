// The stored form of composites, ranges and lists: JSON of the revealed wire form.
import { read } from '../../domain/read.js';
import { isValue } from '../../domain/brand.js';
import { DomainError, issuesOf, prefixPaths } from '../../domain/errors/error.js';
import { invalidFormat, operationNotAllowed } from '../../domain/errors/issues.js';
import { readList } from '../../domain/lists.js';
import type { DomainValue } from '../../domain/value.js';
import { chosenType, type Site, type StoredForm } from './form.js';
import { anyOf, parameter, sql, type Sql, VALUE } from '../sql.js';
import { bytesOf } from './text-column.js';

/** What a property holds. */
export type Held = DomainValue | readonly DomainValue[];

/** How a list relates to some items: it has all of them, it has one of them, or it has no others. */
export type ListTest = 'contains' | 'overlaps' | 'containedBy';

const jsonOf = (held: Held): string =>
  JSON.stringify(isValue(held) ? held.reveal() : held.map((item) => item.reveal()));

function requireOneSpelling({ hasUniqueJson, label }: Site): void {
  if (hasUniqueJson) return;
  const advice =
    'Equal values of it can differ as JSON. Compare its parts in SQL, or give them columns of their own.';
  throw operationNotAllowed(label, 'comparing in SQL', advice);
}

/** A list of the domain's values, checked. */
export function listOf({ domain, options }: Site, input: unknown): DomainValue[] {
  return Array.from(readList(`A list of ${domain.descriptor.name}`, input, options), (item, index) => {
    try {
      return read(domain, item, 'stored');
    } catch (thrown) {
      throw new DomainError(prefixPaths([index], issuesOf(thrown)));
    }
  });
}

export function jsonForm(site: Site): StoredForm<Held> {
  const { domain, dialect, options } = site;
  const usual = { postgres: 'jsonb', mysql: 'json', sqlite: 'text' }[dialect];
  const parse = (raw: unknown): unknown => {
    try {
      return typeof raw === 'string' ? JSON.parse(raw) : raw;
    } catch {
      throw invalidFormat(domain.descriptor.name, 'syntax', 'must be stored as JSON');
    }
  };
  // MySQL and SQLite compare JSON as text, once both sides are spaced alike.
  const normal = (subject: Sql): Sql =>
    dialect === 'postgres'
      ? sql`CAST(${subject} AS JSONB)`
      : dialect === 'mysql'
        ? bytesOf(sql`JSON_EXTRACT(${subject}, '$')`)
        : sql`JSON(${subject})`;
  return {
    columns: [
      {
        role: 'value',
        type: chosenType(site, usual, dialect === 'postgres' ? ['json', 'text'] : ['longtext']),
      },
    ],
    write: (held) => [jsonOf(held)],
    read: (raw) => (options.each === true ? listOf(site, parse(raw)) : read(domain, parse(raw), 'stored')),
    among(operands) {
      requireOneSpelling(site);
      return anyOf(operands.map((held) => sql`${normal(VALUE)} = ${normal(parameter(jsonOf(held)))}`));
    },
    advice: 'It is stored as JSON. Give the part that orders it a column of its own.',
  };
}

export function listCondition(site: Site, test: ListTest, items: readonly DomainValue[]): Sql {
  const { dialect, domain, label } = site;
  requireOneSpelling(site);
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
    const all = (list: Sql): Sql =>
      sql`SELECT "item"."value" FROM (SELECT ${list} AS "list") AS "held", JSON_EACH("held"."list") AS "item"`;
    return sql`(${VALUE} IS NOT NULL AND NOT EXISTS (${all(inner)} EXCEPT ${all(outer)}))`;
  };
  if (test === 'overlaps') return anyOf(items.map((item) => includes(VALUE, parameter(jsonOf([item])))));
  const given = parameter(jsonOf(items));
  return test === 'contains' ? includes(VALUE, given) : includes(given, VALUE);
}
