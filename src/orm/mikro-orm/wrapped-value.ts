// Wrappers that protect a value inside MikroORM, which may convert it more than once and copies it field by field.
import { read } from '../../domain/read.js';
import { isValue } from '../../domain/brand.js';
import { tryRead } from '../../domain/errors/error.js';
import { operationNotAllowed } from '../../domain/errors/issues.js';
import { DomainValue } from '../../domain/value.js';
import { REDACTED } from '../shared/redact.js';
import type { Storage, ColumnValue } from '../../storage/index.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

let serial = 0;

/** Returns unique text to use in place of a secret, so that result cache keys differ without revealing it. */
const createUniqueToken = (): string => `${REDACTED} ${Date.now()}-${Math.random()}-${++serial}`;

/**
 * Wraps a value or an operand that has not been validated yet. Passing the stored form would be ambiguous: `1250 USD`
 * is one amount as text and another in minor units, and MikroORM does not say which of the two it passes back.
 */
export class WrappedValue {
  readonly #input: unknown;
  readonly #storage: Storage;
  #stored: ColumnValue[] | undefined;
  /** The key as text. It is an own property, because MikroORM compares keys by their own properties. */
  declare readonly key?: string;

  constructor(storage: Storage, input: unknown, isKey = false) {
    this.#storage = storage;
    // A list is copied, because the user can change it in place and MikroORM's snapshot must not change with it.
    this.#input = Array.isArray(input) ? [...(input as unknown[])] : input;
    if (isKey) this.key = this.toString();
  }

  /** Removes every wrapper from the input and, if it is a list, from its items. */
  static unwrap(input: unknown): unknown {
    if (input instanceof WrappedValue) return WrappedValue.unwrap(input.#input);
    return Array.isArray(input) ? input.map((item) => WrappedValue.unwrap(item)) : restoreCopiedValue(input);
  }

  get storage(): Storage {
    return this.#storage;
  }

  /** Returns the stored form for each column. Throws `DomainError` if the input is not valid. */
  toColumns(): ColumnValue[] {
    return (this.#stored ??= this.#storage.toColumns(WrappedValue.unwrap(this.#input)));
  }

  /** Whether both wrappers would store the same data. */
  isSame(other: WrappedValue): boolean {
    const [ours, theirs] = [[this.#input].flat(), [other.#input].flat()];
    if (ours.length === theirs.length && ours.every((item, index) => item === theirs[index])) return true;
    const result = tryRead(() => JSON.stringify(this.toColumns()) === JSON.stringify(other.toColumns()));
    return result.success && result.value;
  }

  clone(): this {
    return this;
  }

  /** Returns the key for MikroORM's identity map. An invalid or masked value gets unique text that matches nothing. */
  toString(): string {
    const result = tryRead(() => this.toColumns().join(' '));
    return result.success && !this.#storage.masked ? result.value : createUniqueToken();
  }

  toJSON(): string {
    return this.toString();
  }

  [INSPECT](): unknown {
    return this.#storage.masked ? REDACTED : this.#input;
  }
}

/**
 * Restores a value that MikroORM copied, as it does in filters and cloned queries. The copy is not a real value, but
 * its wire form can be read again.
 */
function restoreCopiedValue(input: unknown): unknown {
  if (!(input instanceof DomainValue) || isValue(input)) return input;
  const domain = input.constructor as typeof DomainValue;
  try {
    return read(domain, input.reveal(), 'stored');
  } catch {
    const advice = 'Give the condition as a function, or in where.';
    throw operationNotAllowed(domain.descriptor.name, "MikroORM's copying", advice);
  }
}

/**
 * A stored form as a query parameter, with what logs and errors need to know about it. It is unwrapped only when the
 * statement is formatted.
 */
export class StoredParameter {
  readonly #stored: ColumnValue | null;
  readonly #token = createUniqueToken();

  /** `mismatchError` creates the error to throw if the statement fails because it would change a shared column. */
  constructor(
    stored: ColumnValue | null,
    readonly masked: boolean,
    readonly mismatchError?: () => Error,
  ) {
    this.#stored = stored;
  }

  unwrap(): ColumnValue | null {
    return this.#stored;
  }

  clone(): this {
    return this;
  }

  toJSON(): unknown {
    return this.masked ? this.#token : this.#stored;
  }

  /** Knex calls this when it turns a subquery into text. It throws, because a secret in that text would be logged. */
  toSQL(): never {
    throw maskedInSubquery();
  }

  toPostgres(): never {
    return this.toSQL();
  }

  [INSPECT](): unknown {
    return this.masked ? REDACTED : this.#stored;
  }
}

export function maskedInSubquery(): Error {
  return operationNotAllowed(
    'A masked value',
    'use in a joined subquery',
    'Put its condition in the outer query.',
  );
}

export function toParameter(stored: ColumnValue | null, masked: boolean): unknown {
  return masked ? new StoredParameter(stored, true) : stored;
}
