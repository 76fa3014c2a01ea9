// The last step of every condition and order, whichever method, filter or join it came from.
import { type EntityProperty, QueryOrderNumeric, RawQueryFragment, Utils } from '@mikro-orm/core';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { orderOf, render } from '../../../storage/index.js';
import { bound, Cell } from '../wrapped-value.js';
import { conditionOf, isOperators, isOwnSql } from './conditions.js';
import { type Binding, bindingOf, inlined } from '../domain-type.js';
import { type Helper, propertyOf, type Row, subclassing } from '../internals.js';

export interface Place {
  readonly binding: Binding;
  /** Empty, or the quoted alias and a dot. */
  readonly table: string;
}

/** The property that a key such as `total`, `o.total` or `o.billing.total` names, and the alias in that key. */
export function propertyAt(
  helper: Helper,
  key: string,
  alias = helper.alias,
): [EntityProperty | undefined, string] {
  const path = key.split('.');
  const [head = ''] = path;
  const own = path.length > 1 && Object.hasOwn(helper.aliasMap, head) ? (path.shift() as string) : alias;
  const meta = helper.aliasMap[own]?.metadata;
  const [first = '', ...rest] = path;
  const start = propertyOf(meta, first) ?? meta?.props.find((prop) => bindingOf(prop)?.names[0] === first);
  const inner = (prop: EntityProperty | undefined, name: string): EntityProperty | undefined =>
    (prop?.embeddedProps as Record<string, EntityProperty> | undefined)?.[name];
  return [rest.reduce(inner, start), own];
}

export function placeOf(
  helper: Helper,
  key: unknown,
  type: string | undefined,
  alias?: string,
): Place | undefined {
  if (typeof key !== 'string' || RawQueryFragment.isKnownFragment(key) || key.includes(Utils.PK_SEPARATOR))
    return undefined;
  // The condition of an upsert names the table, and then the column.
  const cut = type === 'UPSERT' ? key.lastIndexOf('.') + 1 : 0;
  const [prop, own] = propertyAt(helper, key.slice(cut), alias);
  const binding = bindingOf(prop);
  const table = cut > 0 ? key.slice(0, cut - 1) : helper.isTableNameAliasRequired(type) ? own : undefined;
  return (
    binding && { binding, table: table === undefined ? '' : `${helper.platform.quoteIdentifier(table)}.` }
  );
}

/** Follows a key in place of one of the keys that sort it, in the subquery of a page. */
export const SORT_KEY = ':sort-key-';

/** The conditions that are within a `$not`. */
const negated = new WeakSet<object>();

function noteNegated(conditions: unknown): void {
  if (!Array.isArray(conditions) && !Utils.isPlainObject(conditions)) return;
  negated.add(conditions);
  Object.values(conditions).forEach(noteNegated);
}

function clause(
  { platform }: Helper,
  { binding, table }: Place,
  given: unknown,
  parameters: unknown[],
  isUnderNot: boolean,
): string {
  const { storage, names } = binding;
  const text = render(
    conditionOf(storage, given, isUnderNot),
    (index) => table + platform.quoteIdentifier(names[index] ?? ''),
    (value) => (parameters.push(bound(value, storage.masked)), '?'),
  );
  return `(${text})`;
}

/** A condition for MikroORM to write as it stands. */
function asOwnSql({ binding }: Place, given: unknown): unknown {
  if (!isOperators(given)) return Cell.open(given);
  const [entry, other] = Object.entries(given).filter(([key]) => key !== '$flags');
  if (entry === undefined || other === undefined)
    return Object.fromEntries(Object.entries(given).map(([key, operand]) => [key, Cell.open(operand)]));
  throw operationNotAllowed(
    binding.storage.label,
    'SQL beside other operators',
    'Join the conditions with $and.',
  );
}

export const adoptHelper: (helper: Helper) => Helper = subclassing<Helper>(
  (Base) =>
    class extends Base {
      /** With no alias for its result, a field is in a condition or a grouping, and stands for its column. */
      override mapper(
        field: unknown,
        type?: string,
        value?: unknown,
        alias?: string | null,
        schema?: string,
      ): unknown {
        const [key, index] = typeof field === 'string' && alias === null ? field.split(SORT_KEY) : [];
        const place = placeOf(this, key, type);
        if (place === undefined || (index === undefined && place.binding.isKey))
          return super.mapper(field, type, value, alias, schema);
        const parts =
          index === undefined ? [{ column: 0 }] : (orderOf(place.binding.storage)[Number(index)] ?? []);
        return this.knex.raw(inlined(this.platform, place.binding, place.table, parts));
      }

      override appendQueryCondition(type: string, conditions: Row, ...rest: unknown[]): void {
        noteNegated(conditions.$not);
        super.appendQueryCondition(type, conditions, ...rest);
      }

      override appendQuerySubCondition(...args: Parameters<Helper['appendQuerySubCondition']>): void {
        const [builder, type, method, conditions, key, operator] = args;
        const place = placeOf(this, key, type);
        const given = conditions[key];
        if (place === undefined || (Utils.isPlainObject(given) && !Utils.hasObjectKeys(given))) {
          super.appendQuerySubCondition(...args);
        } else if (isOwnSql(given)) {
          super.appendQuerySubCondition(
            builder,
            type,
            method,
            { [key]: asOwnSql(place, given) },
            key,
            operator,
          );
        } else {
          const parameters: unknown[] = [];
          const text = clause(this, place, given, parameters, negated.has(conditions));
          builder[operator === '$or' ? 'orWhere' : method]?.(this.knex.raw(text, parameters));
        }
      }

      override processJoinClause(
        key: string,
        value: unknown,
        alias: string,
        parameters: unknown[],
        operator = '$eq',
      ): string {
        const place = placeOf(this, key, undefined, alias);
        if (place === undefined) return super.processJoinClause(key, value, alias, parameters, operator);
        if (isOwnSql(value))
          return super.processJoinClause(key, asOwnSql(place, value), alias, parameters, operator);
        const isBare = operator === '$eq' || operator === '$not';
        return clause(this, place, isBare ? value : { [operator]: value }, parameters, operator === '$not');
      }

      override getQueryOrderFromObject(
        type: string,
        orderBy: Row,
        populate: Readonly<Record<string, string>>,
      ): string[] {
        return Object.entries(orderBy).flatMap(([key, direction]) => {
          const place = typeof direction === 'object' ? undefined : placeOf(this, key, type);
          if (place === undefined) return super.getQueryOrderFromObject(type, { [key]: direction }, populate);
          const word = String(typeof direction === 'number' ? QueryOrderNumeric[direction] : direction);
          return orderOf(place.binding.storage).flatMap((parts) =>
            this.platform.getOrderByExpression(
              inlined(this.platform, place.binding, place.table, parts),
              word,
            ),
          );
        });
      }
    },
);
