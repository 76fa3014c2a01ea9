// Values that are bound to SQL of the user's own, where no column says how they are stored.
import { domainOf, isValue } from '../../../domain/brand.js';
import { operationNotAllowed } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import { type Dialect, type Storage, type Stored, storageOf } from '../../../storage/index.js';
import { Sealed } from './secrets.js';

const storages: Readonly<Record<Dialect, WeakMap<Domain, Storage>>> = {
  postgres: new WeakMap(),
  mysql: new WeakMap(),
  sqlite: new WeakMap(),
};

function usualStorage(domain: Domain, dialect: Dialect): Storage {
  let storage = storages[dialect].get(domain);
  if (storage === undefined) storages[dialect].set(domain, (storage = storageOf(domain, dialect)));
  return storage;
}

/** What a column is to hold, sealed if it is masked. */
export function sealed({ masked }: Storage, stored: Stored | undefined): unknown {
  return masked ? new Sealed(String(stored)) : stored;
}

/** A value, or each in a list, in its usual stored form. Anything else is left as it is. */
export function storedParameter(dialect: Dialect, parameter: unknown): unknown {
  if (Array.isArray(parameter)) return parameter.map((item) => storedParameter(dialect, item));
  if (!isValue(parameter)) return parameter;
  const storage = usualStorage(domainOf(parameter), dialect);
  if (storage.columns.length === 1) return sealed(storage, storage.form.write(parameter)[0]);
  const advice =
    'Write the condition as an object, such as where({ total: MoreThan(x) }), or bind its number and its currency or unit apart.';
  throw operationNotAllowed(storage.label, 'use as one parameter', advice);
}

/** As `storedParameter`. MySQL and SQLite don't take bound text for an exact number, so that is written in. */
export function namedParameter(dialect: Dialect, parameter: unknown): unknown {
  const stored = storedParameter(dialect, parameter);
  if (dialect === 'postgres' || !isValue(parameter) || typeof stored !== 'string') return stored;
  const [{ type }] = usualStorage(domainOf(parameter), dialect).columns;
  return type === 'numeric' || type === 'decimal' ? () => `(${stored})` : stored;
}
