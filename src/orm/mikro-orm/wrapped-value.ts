// What stands for a value inside MikroORM, which converts one more than once and copies it field by field.
import { read } from '../../domain/read.js';
import { isValue } from '../../domain/brand.js';
import { tryRead } from '../../domain/errors/error.js';
import { operationNotAllowed } from '../../domain/errors/issues.js';
import { DomainValue } from '../../domain/value.js';
import { HIDDEN } from '../shared/scrub.js';
import type { Storage, Stored } from '../../storage/index.js';

const INSPECT = Symbol.for('nodejs.util.inspect.custom');

let serial = 0;

/** What differs for each secret and shows none, for the keys of the result cache. */
const token = (): string => `${HIDDEN} ${Date.now()}-${Math.random()}-${++serial}`;

/**
 * A value or an operand, not yet checked. A stored form would not do: `1250 USD` is one amount as text and
 * another as minor units, and MikroORM does not say which it has.
 */
export class Cell {
  readonly #input: unknown;
  readonly #storage: Storage;
  #stored: Stored[] | undefined;
  /** MikroORM compares keys by their own fields. */
  declare readonly key?: string;

  constructor(storage: Storage, input: unknown, isKey = false) {
    this.#storage = storage;
    // A list can change in place, and a snapshot must not change with it.
    this.#input = Array.isArray(input) ? [...(input as unknown[])] : input;
    if (isKey) this.key = this.toString();
  }

  /** The input, without any cell around it or its items. */
  static open(input: unknown): unknown {
    if (input instanceof Cell) return Cell.open(input.#input);
    return Array.isArray(input) ? input.map((item) => Cell.open(item)) : revived(input);
  }

  get storage(): Storage {
    return this.#storage;
  }

  /** What the columns are to hold. Throws `DomainError`. */
  stored(): Stored[] {
    return (this.#stored ??= this.#storage.toColumns(Cell.open(this.#input)));
  }

  /** Whether writing one in place of the other would change nothing. */
  isSame(other: Cell): boolean {
    const [ours, theirs] = [[this.#input].flat(), [other.#input].flat()];
    if (ours.length === theirs.length && ours.every((item, index) => item === theirs[index])) return true;
    const result = tryRead(() => JSON.stringify(this.stored()) === JSON.stringify(other.stored()));
    return result.success && result.value;
  }

  clone(): this {
    return this;
  }

  /** A key's place in the identity map. What is no valid value has a place that nothing else has. */
  toString(): string {
    const result = tryRead(() => this.stored().join(' '));
    return result.success && !this.#storage.masked ? result.value : token();
  }

  toJSON(): string {
    return this.toString();
  }

  [INSPECT](): unknown {
    return this.#storage.masked ? HIDDEN : this.#input;
  }
}

/** MikroORM copies filters and cloned queries. The copy of a value is none, but its wire form can be read again. */
function revived(input: unknown): unknown {
  if (!(input instanceof DomainValue) || isValue(input)) return input;
  const domain = input.constructor as typeof DomainValue;
  try {
    return read(domain, input.reveal(), 'stored');
  } catch {
    const advice = 'Give the condition as a function, or in where.';
    throw operationNotAllowed(domain.descriptor.name, "MikroORM's copying", advice);
  }
}

/** A parameter that carries more than its value. It is opened only as the statement is formatted. */
export class Sealed {
  readonly #stored: Stored | null;
  readonly #token = token();

  /** `clash` is what to throw if the statement fails because a shared column would move. */
  constructor(
    stored: Stored | null,
    readonly masked: boolean,
    readonly clash?: () => Error,
  ) {
    this.#stored = stored;
  }

  open(): Stored | null {
    return this.#stored;
  }

  clone(): this {
    return this;
  }

  toJSON(): unknown {
    return this.masked ? this.#token : this.#stored;
  }

  /** Knex asks for this when it writes a subquery out as text, where a secret would be logged. */
  toSQL(): never {
    throw operationNotAllowed(
      'A masked value',
      'use in a joined subquery',
      'Put its condition in the outer query.',
    );
  }

  toPostgres(): never {
    return this.toSQL();
  }

  [INSPECT](): unknown {
    return this.masked ? HIDDEN : this.#stored;
  }
}

export function bound(stored: Stored | null, masked: boolean): unknown {
  return masked ? new Sealed(stored, true) : stored;
}
