// Prepared queries: their results leave out hidden columns, and their logs and errors leave out masked values.
import { DrizzleQueryError, type Query } from 'drizzle-orm';
import { isFailure } from '../../../storage/index.js';
import { bindingOf } from '../binding.js';
import type { PreparedQuery, Session } from '../internals.js';
import { override } from '../../shared/override.js';
import { HIDDEN, scrub } from '../../shared/scrub.js';
import type { Findings } from './rewrite.js';
import { visible } from './selections.js';

/** By the list of parameters, which is all of a statement that Drizzle hands on unchanged. */
export const statements: WeakMap<object, Findings & { readonly namesMasked: boolean }> = new WeakMap();

const adapted = new WeakSet<Session>();

export function adaptSession(session: Session): void {
  if (adapted.has(session)) return;
  adapted.add(session);
  override(session, 'prepareQuery', (stock) => (query, fields, ...rest) => {
    const prepared = stock(query, fields && visible(fields), ...rest);
    guard(prepared, query);
    // The driver for sql.js drops the mapper of a relational query, and would give stored forms for values.
    if (typeof rest[2] === 'function' && prepared.customResultMapper === undefined)
      Object.assign(prepared, { customResultMapper: rest[2], fields: [undefined] });
    if (prepared.returningIds) typeKeys(prepared);
    return prepared;
  });
  override(session, 'transaction', (stock) => (work, config) => {
    return stock((transaction) => {
      adaptSession(transaction.session);
      return work(transaction);
    }, config);
  });
}

function guard(prepared: PreparedQuery, { sql, params }: Query): void {
  const findings = statements.get(params);
  if (findings === undefined) return;
  const { secrets, clash, namesMasked } = findings;
  const isSecret = (_: unknown, index: number): boolean => secrets.has(params[index]);
  const shown = (filled: unknown[]): unknown[] =>
    filled.map((value, index) => (isSecret(value, index) ? HIDDEN : value));
  const { logger } = prepared;
  if (logger && secrets.size > 0)
    prepared.logger = { logQuery: (text, filled) => logger.logQuery(text, shown(filled)) };

  if (prepared.queryWithCache && (namesMasked || secrets.size > 0)) {
    override(prepared, 'queryWithCache', (stock) => async (text, filled, run) => {
      try {
        return await stock(text, filled, run);
      } catch (error) {
        if (!(error instanceof DrizzleQueryError)) throw error;
        scrub(error.cause, sql, filled.filter(isSecret).map(String));
        throw new DrizzleQueryError(text, shown(filled), error.cause);
      }
    });
  }
  if (clash === undefined) return;
  const rethrow = (error: unknown): never => {
    throw isFailure((error as Error).cause ?? error) ? clash() : error;
  };
  // SQLite's queries have the other methods too, and may be synchronous.
  const methods = prepared as unknown as Record<string, (...args: unknown[]) => unknown>;
  for (const name of ['execute', 'run', 'all', 'get', 'values'].filter((each) => each in prepared)) {
    override(methods, name, (stock) => (...args) => {
      try {
        const result = stock(...args);
        return result instanceof Promise ? result.catch(rethrow) : result;
      } catch (error) {
        return rethrow(error);
      }
    });
  }
}

/** MySQL's `$returningId` gives the numbers that it counted, and not what the column would load. */
function typeKeys(prepared: PreparedQuery): void {
  override(prepared, 'execute', (stock) => async (...args) => {
    const rows = (await stock(...args)) as Record<string, unknown>[];
    for (const { path, field } of prepared.returningIds ?? []) {
      const [key = ''] = path;
      const storage = bindingOf(field)?.storage;
      for (const row of rows)
        if (storage && typeof row[key] === 'number') row[key] = storage.fromColumns(row[key]);
    }
    return rows;
  });
}
