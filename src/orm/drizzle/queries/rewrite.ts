// Rewrites a statement just before it becomes text, so that SQL from every builder and callback is treated the same.
import { Column, is, isSQLWrapper, Param, Placeholder, SQL, sql, Subquery, Table, View } from 'drizzle-orm';
import { isValue } from '../../../domain/brand.js';
import type { Dialect } from '../../../storage/index.js';
import { type Binding, bindingOf, SECRET_ENCODER, toParameter } from '../binding.js';
import { toRawParameter } from '../../shared/raw-parameter.js';
import { isNot, rewriteOperator } from './operators.js';

/** What the rewrite found in a statement, for use in its logs and errors. */
export interface StatementInfo {
  /** The masked values among its parameters, and the placeholders for masked values. */
  readonly secrets: Set<unknown>;
  /** Creates the error to throw if the statement fails because it would change a shared column. */
  mismatchError?: (() => Error) | undefined;
}

/** Maps each expression that fails on a currency or unit mismatch to a function that creates its error. */
export const mismatchGuards: WeakMap<SQL, () => Error> = new WeakMap();

/** Converts a value or a placeholder to a parameter for the binding's column at `index`. */
export function toColumnParameter({ storage }: Binding, input: unknown, index: number): Param {
  const stored = (value: unknown) => (value === null ? null : storage.toColumns(value)[index]);
  if (!is(input, Placeholder)) return toParameter(stored(input), storage.masked);
  return new Param(
    input,
    Object.assign(Object.create(storage.masked ? SECRET_ENCODER : {}) as object, {
      mapToDriverValue: stored,
    }),
  );
}

/** Returns a copy of the statement in which domain columns are compared by value, and values are in stored form. */
export function rewriteStatement(dialect: Dialect, statement: SQL, info: StatementInfo): SQL {
  let negations = 0;
  const visitSql = (query: SQL): SQL => {
    info.mismatchError ??= mismatchGuards.get(query);
    const step = Number(isNot(query));
    negations += step;
    const copy = new SQL((rewriteOperator(query, negations > 0) ?? query).queryChunks.map(visit) as never);
    negations -= step;
    return Reflect.get(query, 'shouldInlineParams') === true ? copy.inlineParams() : copy;
  };
  const visitParameter = (parameter: Param): unknown => {
    const { encoder, value } = parameter;
    const binding = bindingOf(encoder);
    if (binding) return visitParameter(toColumnParameter(binding, value, 0));
    if (encoder === SECRET_ENCODER) info.secrets.add(value);
    else if (Object.getPrototypeOf(encoder) === SECRET_ENCODER) info.secrets.add(parameter);
    return isValue(value) && !is(encoder, Column) ? visit(value) : parameter;
  };
  const visit = (chunk: unknown): unknown => {
    if (typeof chunk !== 'object' || chunk === null) return chunk;
    if (Array.isArray(chunk)) return chunk.map(visit);
    if (isValue(chunk)) {
      const { stored, masked, isLiteral } = toRawParameter(dialect, chunk);
      return isLiteral ? sql.raw(`(${String(stored)})`) : visitParameter(toParameter(stored, masked));
    }
    if (is(chunk, Param)) return visitParameter(chunk);
    if (is(chunk, SQL)) return visitSql(chunk);
    if (is(chunk, Subquery)) {
      const { sql: query, alias, isWith } = chunk._;
      return isWith ? chunk : new Subquery(visitSql(query), {}, alias);
    }
    if (
      !isSQLWrapper(chunk) ||
      is(chunk, SQL.Aliased) ||
      is(chunk, Column) ||
      is(chunk, Table) ||
      is(chunk, View)
    )
      return chunk;
    // For text, names and placeholders, `getSQL` only wraps the chunk itself. Anything else is a query builder.
    const query = chunk.getSQL();
    if (query.queryChunks[0] === chunk) return chunk;
    return chunk.shouldOmitSQLParens?.() === true ? visitSql(query) : sql`(${visitSql(query)})`;
  };
  return visitSql(statement);
}
