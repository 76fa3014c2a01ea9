// Converts values that are parameters in the user's raw SQL, where no column says how they are stored.
import { domainOf, isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { type Dialect, type Storage, storageOf, type ColumnValue } from '../../../storage/index.js';
import { WrappedDate } from '../metadata/transformed-columns.js';
import { MaskedParameter } from './redactor.js';

const storages: Readonly<Record<Dialect, WeakMap<Domain, Storage>>> = {
  postgres: new WeakMap(),
  mysql: new WeakMap(),
  sqlite: new WeakMap(),
};

function defaultStorageOf(domain: Domain, dialect: Dialect): Storage {
  let storage = storages[dialect].get(domain);
  if (storage === undefined) storages[dialect].set(domain, (storage = storageOf(domain, dialect)));
  return storage;
}

/** Returns a stored form as a query parameter. It is wrapped in a `MaskedParameter` if the domain is masked. */
export function toParameter({ masked }: Storage, stored: ColumnValue | undefined): unknown {
  return masked ? new MaskedParameter(String(stored)) : stored;
}

/**
 * Converts a value, or each value in a list, to its domain's default stored form. Other input is returned unchanged.
 */
export function toStoredParameter(dialect: Dialect, parameter: unknown): unknown {
  if (Array.isArray(parameter)) return parameter.map((item) => toStoredParameter(dialect, item));
  if (!isValue(parameter)) return parameter instanceof WrappedDate ? parameter.date : parameter;
  const storage = defaultStorageOf(domainOf(parameter), dialect);
  if (storage.columns.length === 1) return toParameter(storage, storage.storedForm.store(parameter)[0]);
  const advice =
    'Write the condition as an object, such as where({ total: MoreThan(x) }), or bind its number and its currency or unit apart.';
  throw operationNotAllowed(storage.label, 'use as one parameter', advice);
}

/**
 * Converts a named parameter as `toStoredParameter` does. On MySQL and SQLite a decimal becomes a literal, because they
 * don't treat a text parameter as an exact number.
 */
export function toNamedParameter(dialect: Dialect, parameter: unknown): unknown {
  const stored = toStoredParameter(dialect, parameter);
  if (dialect === 'postgres' || !isValue(parameter) || typeof stored !== 'string') return stored;
  const [{ type }] = defaultStorageOf(domainOf(parameter), dialect).columns;
  return type === 'numeric' || type === 'decimal' ? () => `(${stored})` : stored;
}
