// Converts values to SQL when a statement is formatted, and redacts masked values from its log entry and its error.
import { type Platform, Utils } from '@mikro-orm/core';
import { isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import { toRawParameter } from '../../shared/raw-parameter.js';
import { override } from '../../shared/override.js';
import { REDACTED, redactError, redactSecrets } from '../../shared/redact.js';
import { type Dialect, isFailingExpressionError } from '../../../storage/index.js';
import { StoredParameter, WrappedValue } from '../wrapped-value.js';
import { type Connection, createSubclassPatch, type KnexClient } from '../internals.js';
import { requireMembers } from '../version.js';

/** Converts a value or one of this library's wrappers to a `StoredParameter`. Returns `undefined` for anything else. */
function toStoredParameter(
  dialect: Dialect,
  parameter: unknown,
): (StoredParameter & { isLiteral?: boolean }) | undefined {
  if (parameter instanceof StoredParameter) return parameter;
  if (parameter instanceof WrappedValue && parameter.storage.columns.length === 1)
    return new StoredParameter(parameter.toColumns()[0] ?? null, parameter.storage.masked);
  const value =
    parameter instanceof WrappedValue
      ? parameter.storage.readInput(WrappedValue.unwrap(parameter))
      : WrappedValue.unwrap(parameter);
  if (!isValue(value)) return undefined;
  const { stored, masked, isLiteral } = toRawParameter(dialect, value);
  return Object.assign(new StoredParameter(stored, masked), { isLiteral });
}

export function collectParameters(dialect: Dialect, parameter: unknown): StoredParameter[] {
  if (Array.isArray(parameter)) return parameter.flatMap((each) => collectParameters(dialect, each));
  if (Utils.isRawSql(parameter)) return collectParameters(dialect, parameter.params);
  return [toStoredParameter(dialect, parameter) ?? []].flat();
}

/** Returns what the database driver should bind for one of Knex's parameters. */
function toDriverParameter(dialect: Dialect, parameter: unknown): unknown {
  const converted = toStoredParameter(dialect, parameter);
  if (converted?.isLiteral !== true) return converted ? converted.unwrap() : parameter;
  throw operationNotAllowed('A decimal in raw SQL', 'being bound by Knex', 'Run the query with em.execute.');
}

export function patchQuoting(platform: Platform, dialect: Dialect): void {
  override(platform, 'quoteValue', (original) => {
    const isConvertible = (parameter: unknown): boolean =>
      toStoredParameter(dialect, parameter) !== undefined;
    const quote = (parameter: unknown): string => {
      if (Array.isArray(parameter))
        return parameter.flat().some(isConvertible) ? parameter.map(quote).join(', ') : original(parameter);
      const converted = toStoredParameter(dialect, parameter);
      if (converted === undefined) return original(parameter);
      return converted.isLiteral === true ? `(${String(converted.unwrap())})` : original(converted.unwrap());
    };
    return quote;
  });
}

/**
 * Patches a connection to redact its logs and errors. `maskedTables` lists the tables that have a masked column. An
 * error about one of them may quote a masked value that the statement did not mention.
 */
export function patchConnection(
  connection: Connection,
  platform: Platform,
  dialect: Dialect,
  maskedTables: readonly string[],
): void {
  const prepareRedaction = (query: string, parameters: unknown): [string, (error: unknown) => unknown] => {
    const converted = collectParameters(dialect, parameters);
    const secrets = converted.filter(({ masked }) => masked).map((each) => String(each.unwrap()));
    const quoted = secrets.map((secret) => platform.quoteValue(secret));
    const redactedQuery = redactSecrets(query, quoted, `'${REDACTED}'`);
    const redact = (error: unknown): unknown => {
      const mismatchError = converted.find((each) => each.mismatchError)?.mismatchError;
      if (mismatchError && isFailingExpressionError(error)) return mismatchError();
      if (secrets.length > 0 || maskedTables.some((table) => query.includes(table)))
        redactError(error, redactedQuery, [...quoted, ...secrets]);
      return error;
    };
    return [redactedQuery, redact];
  };
  override(connection, 'executeQuery', (original) => (query, run, context) => {
    const [redactedQuery, redact] = prepareRedaction(query, context?.params);
    const runAndRedact = (): Promise<unknown> =>
      run().catch((error: unknown) => {
        throw redact(error);
      });
    return original(redactedQuery, runAndRedact, context);
  });

  // A query from `getKnexQuery` can run without MikroORM. Only such a query has parameters when Knex runs it.
  const bindParameters = (statement: unknown): [unknown, ((error: unknown) => unknown)?] => {
    const { sql, bindings } = statement as { sql: string; bindings?: unknown };
    if (!Array.isArray(bindings) || bindings.length === 0) return [statement];
    const bound = {
      ...(statement as object),
      bindings: bindings.map((each) => toDriverParameter(dialect, each)),
    };
    return [bound, prepareRedaction(sql, bindings)[1]];
  };
  // Knex makes the client of a transaction from the class of this one, so the class must have the patch.
  const patchClient = createSubclassPatch<KnexClient>(
    (Base) =>
      class extends Base {
        override async query(link: unknown, statement: unknown): Promise<unknown> {
          const [bound, redact] = bindParameters(statement);
          try {
            return await super.query(link, bound);
          } catch (error) {
            throw redact ? redact(error) : error;
          }
        }

        override stream(...[link, statement, stream, options]: Parameters<KnexClient['stream']>): unknown {
          const [bound, redact] = bindParameters(statement);
          // A listener for `error` itself would hide a failure that the user does not handle.
          const { errorMonitor } = stream.constructor as unknown as { errorMonitor: symbol };
          if (redact) stream.on(errorMonitor, redact);
          return super.stream(link, bound, stream, options);
        }
      },
  );
  override(connection, 'getKnex', (original) => () => {
    const knex = original();
    patchClient(requireMembers('KnexClient', knex.client));
    return knex;
  });
}
