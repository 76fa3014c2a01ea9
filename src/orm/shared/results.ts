// The results of `sumOf` and `findInvalidRows`, which are the same for all ORMs.
import type { Issue } from '../../domain/errors/error.js';
import type { MoneyBag } from '../../values/money/money-bag.js';
import type { Money } from '../../values/money/money.js';
import type { Quantity } from '../../values/units/quantity.js';
import type { Decimal } from '../../values/number/decimal.js';
import type { Integer } from '../../values/number/integer.js';

export type Summable = Money | Quantity | Decimal | Integer;

export type SummableKey<Entity> = {
  [Key in keyof Entity & string]: NonNullable<Entity[Key]> extends Summable ? Key : never;
}[keyof Entity & string];

export type SumOf<Value> = Value extends Money ? MoneyBag : Value extends Quantity ? Quantity[] : Decimal;

/** A stored value that is not valid for its domain. The value itself is not included, because it may be masked. */
export interface InvalidRow {
  /** The row's primary key: the stored form of each key column, by property name. */
  readonly key: Readonly<Record<string, unknown>>;
  readonly property: string;
  readonly column: string;
  readonly issues: readonly Issue[];
}
