// Converts values to SQL when a statement is formatted, and redacts masked values from its log entry and its error.
import { type Platform, Utils } from '@mikro-orm/core';
import { isValue } from '../../../domain/brand.js';
import { toRawParameter } from '../../shared/raw-parameter.js';
import { override } from '../../shared/override.js';
import { REDACTED, redactError, redactSecrets } from '../../shared/redact.js';
import { type Dialect, isFailingExpressionError } from '../../../storage/index.js';
import { StoredParameter, WrappedValue } from '../wrapped-value.js';
import type { Connection } from '../internals.js';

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
  const collectParameters = (parameter: unknown): StoredParameter[] => {
    if (Array.isArray(parameter)) return parameter.flatMap(collectParameters);
    if (Utils.isRawSql(parameter)) return collectParameters(parameter.params);
    return [toStoredParameter(dialect, parameter) ?? []].flat();
  };
  override(connection, 'executeQuery', (original) => (query, run, context) => {
    const converted = collectParameters(context?.params);
    const secrets = converted.filter(({ masked }) => masked).map((each) => String(each.unwrap()));
    const quoted = secrets.map((secret) => platform.quoteValue(secret));
    const redactedQuery = redactSecrets(query, quoted, `'${REDACTED}'`);
    const runAndRedact = async (): Promise<unknown> => {
      try {
        return await run();
      } catch (error) {
        const mismatchError = converted.find((each) => each.mismatchError)?.mismatchError;
        if (mismatchError && isFailingExpressionError(error)) throw mismatchError();
        if (secrets.length > 0 || maskedTables.some((table) => query.includes(table)))
          redactError(error, redactedQuery, [...quoted, ...secrets]);
        throw error;
      }
    };
    return original(redactedQuery, runAndRedact, context);
  });
}
