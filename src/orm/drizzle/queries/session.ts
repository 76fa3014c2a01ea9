// Patches prepared queries to leave hidden columns out of results, and to redact masked values from logs and errors.
import { fillPlaceholders, type Query } from 'drizzle-orm';
// A named import would be a SyntaxError before 0.44, so the version check could not run.
import * as errors from 'drizzle-orm/errors';
import { isFailingExpressionError } from '../../../storage/index.js';
import { bindingOf } from '../binding.js';
import type { Database, PreparedQuery, Session } from '../internals.js';
import { requireMembers } from '../members.js';
import { override } from '../../shared/override.js';
import { REDACTED, redactError } from '../../shared/redact.js';
import type { StatementInfo } from './rewrite.js';
import { omitHiddenFields } from './selections.js';

/**
 * What is known about each statement. The key is its parameter list, the only part that Drizzle passes on unchanged.
 */
export const statements: WeakMap<object, StatementInfo & { readonly usesMaskedTable: boolean }> =
  new WeakMap();

const patched = new WeakSet<Database | Session>();

/**
 * Patches the session of a database or a transaction, and of each transaction that it starts. On some drivers, such as
 * postgres.js, a nested transaction has a new session and does not come from the session of its parent.
 */
export function patchSessions(db: Database): void {
  if (patched.has(db)) return;
  patched.add(db);
  patchSession(db.session);
  patchTransactions(db);
}

function patchTransactions(owner: Pick<Session, 'transaction'>): void {
  override(owner, 'transaction', (original) => (work, config) => {
    return original((transaction) => {
      patchSessions(transaction);
      return work(transaction);
    }, config);
  });
}

function patchSession(session: Session): void {
  if (patched.has(session)) return;
  patched.add(session);
  override(session, 'prepareQuery', (original) => (query, fields, ...rest) => {
    const prepared = original(query, fields && omitHiddenFields(fields), ...rest);
    patchLogsAndErrors(prepared, query);
    // The sql.js driver drops the mapper of a relational query, so it would return stored forms instead of values.
    if (typeof rest[2] === 'function' && prepared.customResultMapper === undefined)
      Object.assign(prepared, { customResultMapper: rest[2], fields: [undefined] });
    if (prepared.returningIds) patchReturningIds(prepared);
    return prepared;
  });
  patchTransactions(session);
}

function patchLogsAndErrors(prepared: PreparedQuery, { sql, params }: Query): void {
  const info = statements.get(params);
  if (info === undefined) return;
  const { secrets, mismatchError, usesMaskedTable } = info;
  const isSecret = (_: unknown, index: number): boolean => secrets.has(params[index]);
  const redact = (parameters: unknown[]): unknown[] =>
    parameters.map((value, index) => (isSecret(value, index) ? REDACTED : value));
  if (secrets.size > 0) requireMembers('preparedQuery', prepared, ['logger.logQuery()']);
  const { logger } = prepared;
  if (logger && secrets.size > 0)
    prepared.logger = { logQuery: (text, parameters) => logger.logQuery(text, redact(parameters)) };

  if (prepared.queryWithCache && (usesMaskedTable || secrets.size > 0)) {
    override(prepared, 'queryWithCache', (original) => async (text, parameters, run) => {
      try {
        return await original(text, parameters, run);
      } catch (error) {
        if (!(error instanceof errors.DrizzleQueryError)) throw error;
        redactError(error.cause, sql, parameters.filter(isSecret).map(String));
        throw new errors.DrizzleQueryError(text, redact(parameters), error.cause);
      }
    });
  }
  if (prepared.iterator && (usesMaskedTable || secrets.size > 0)) {
    override(prepared, 'iterator', (original) => {
      return async function* (values = {}) {
        const parameters = fillPlaceholders(params, values);
        try {
          yield* original(values);
        } catch (error) {
          redactError(error, sql, parameters.filter(isSecret).map(String));
          throw error;
        }
      };
    });
  }
  if (mismatchError === undefined) return;
  const rethrow = (error: unknown): never => {
    throw isFailingExpressionError((error as Error).cause ?? error) ? mismatchError() : error;
  };
  // On SQLite, a prepared query also has `run`, `all`, `get` and `values`, and they may be synchronous.
  const methods = prepared as unknown as Record<string, (...args: unknown[]) => unknown>;
  for (const name of ['execute', 'run', 'all', 'get', 'values'].filter((each) => each in prepared)) {
    override(methods, name, (original) => (...args) => {
      try {
        const result = original(...args);
        return result instanceof Promise ? result.catch(rethrow) : result;
      } catch (error) {
        return rethrow(error);
      }
    });
  }
}

/**
 * Converts the keys from MySQL's `$returningId` to values. Drizzle computes them as numbers, and does not decode them.
 */
function patchReturningIds(prepared: PreparedQuery): void {
  override(prepared, 'execute', (original) => async (...args) => {
    const rows = (await original(...args)) as Record<string, unknown>[];
    for (const { path, field } of prepared.returningIds ?? []) {
      const [key = ''] = path;
      const storage = bindingOf(field)?.storage;
      for (const row of rows)
        if (storage && typeof row[key] === 'number') row[key] = storage.fromColumns(row[key]);
    }
    return rows;
  });
}
