// What the bindings' own queries give.
import { tryRead, type Issue } from '../../domain/errors/error.js';
import { required } from '../../domain/errors/issues.js';
import type { MoneyBag } from '../../values/money/money-bag.js';
import type { Money } from '../../values/money/money.js';
import type { Quantity } from '../../values/units/quantity.js';
import type { Decimal } from '../../values/number/decimal.js';
import type { Integer } from '../../values/number/integer.js';
import { ofStoredValue, type Storage } from '../../storage/index.js';

export type Summable = Money | Quantity | Decimal | Integer;

export type SummableKey<Entity> = {
  [Key in keyof Entity & string]: NonNullable<Entity[Key]> extends Summable ? Key : never;
}[keyof Entity & string];

export type SumOf<Value> = Value extends Money ? MoneyBag : Value extends Quantity ? Quantity[] : Decimal;

/** A stored value that breaks its domain. The value itself is left out, since it may be masked. */
export interface InvalidRow {
  /** The row's primary key as it is stored, by property. */
  readonly key: Readonly<Record<string, unknown>>;
  readonly property: string;
  readonly column: string;
  readonly issues: readonly Issue[];
}

/** The rows that `findInvalidRows` reads at once. */
export const PAGE = 1_000;

/** What is wrong with the result of a storage's `selection`, if anything. */
export function issuesIn(
  storage: Storage,
  selected: unknown,
  nullable: boolean,
): readonly Issue[] | undefined {
  if (selected !== null) return tryRead(() => storage.fromSelection(selected)).issues;
  return nullable ? undefined : ofStoredValue(storage, required(storage.domain.descriptor.name)).issues;
}
