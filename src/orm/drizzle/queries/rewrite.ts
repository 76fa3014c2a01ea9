// Goes through a statement just before it becomes text, so that every builder and callback is served alike.
import { Column, is, isSQLWrapper, Param, Placeholder, SQL, sql, Subquery, Table, View } from 'drizzle-orm';
import { isValue } from '../../../domain/brand.js';
import type { Dialect } from '../../../storage/index.js';
import { type Binding, bindingOf, bound, SECRET } from '../binding.js';
import { looseValue } from '../../shared/loose-value.js';
import { byValue, isNot } from './operators.js';

/** What a statement's errors and logs need to know. */
export interface Findings {
  /** The masked values that it binds, and the placeholders for such. */
  readonly secrets: Set<unknown>;
  /** What to throw if it fails because a shared column would move. */
  clash?: (() => Error) | undefined;
}

/** The expressions that fail on a clash. */
export const guards: WeakMap<SQL, () => Error> = new WeakMap();

/** A value or a placeholder, as a parameter for one of a binding's columns. */
export function parameterOf({ storage }: Binding, input: unknown, index: number): Param {
  const stored = (value: unknown) => (value === null ? null : storage.toColumns(value)[index]);
  if (!is(input, Placeholder)) return bound(stored(input), storage.masked);
  return new Param(
    input,
    Object.assign(Object.create(storage.masked ? SECRET : {}) as object, { mapToDriverValue: stored }),
  );
}

/** A copy of the statement in which domain columns go by value, and values are in their stored forms. */
export function rewritten(dialect: Dialect, statement: SQL, findings: Findings): SQL {
  let negations = 0;
  const inSql = (query: SQL): SQL => {
    findings.clash ??= guards.get(query);
    const step = Number(isNot(query));
    negations += step;
    const copy = new SQL((byValue(query, negations > 0) ?? query).queryChunks.map(visit) as never);
    negations -= step;
    return Reflect.get(query, 'shouldInlineParams') === true ? copy.inlineParams() : copy;
  };
  const inParameter = (parameter: Param): unknown => {
    const { encoder, value } = parameter;
    const binding = bindingOf(encoder);
    if (binding) return inParameter(parameterOf(binding, value, 0));
    if (encoder === SECRET) findings.secrets.add(value);
    else if (Object.getPrototypeOf(encoder) === SECRET) findings.secrets.add(parameter);
    return isValue(value) && !is(encoder, Column) ? visit(value) : parameter;
  };
  const visit = (chunk: unknown): unknown => {
    if (typeof chunk !== 'object' || chunk === null) return chunk;
    if (Array.isArray(chunk)) return chunk.map(visit);
    if (isValue(chunk)) {
      const { stored, masked, isLiteral } = looseValue(dialect, chunk);
      return isLiteral ? sql.raw(`(${String(stored)})`) : inParameter(bound(stored, masked));
    }
    if (is(chunk, Param)) return inParameter(chunk);
    if (is(chunk, SQL)) return inSql(chunk);
    if (is(chunk, Subquery)) {
      const { sql: query, alias, isWith } = chunk._;
      return isWith ? chunk : new Subquery(inSql(query), {}, alias);
    }
    if (
      !isSQLWrapper(chunk) ||
      is(chunk, SQL.Aliased) ||
      is(chunk, Column) ||
      is(chunk, Table) ||
      is(chunk, View)
    )
      return chunk;
    // Text, names and placeholders wrap themselves. What remains is a builder.
    const query = chunk.getSQL();
    if (query.queryChunks[0] === chunk) return chunk;
    return chunk.shouldOmitSQLParens?.() === true ? inSql(query) : sql`(${inSql(query)})`;
  };
  return inSql(statement);
}
