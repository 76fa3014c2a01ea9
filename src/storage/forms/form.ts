// What each stored form hands to `storageOf`.
import { invalidDeclaration, formatList } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import type { Denomination } from '../../values/units/measure/denomination.js';
import type { Slot } from '../../values/units/measure/slot.js';
import type { Column, CompanionRole, Dialect, StorageOptions, Stored } from '../column.js';
import type { Sql } from '../sql.js';

export type Inequality = '<' | '<=' | '>' | '>=';

/** A currency or unit of an amount, and its column. */
export interface Place {
  readonly role: CompanionRole;
  readonly slot: Slot;
  readonly allowed: readonly Denomination[];
  /** The index of its column, or `undefined` if `singleColumn` leaves that column out. */
  readonly index: number | undefined;
}

/** One domain in one place. */
export interface Site {
  readonly domain: Domain;
  readonly dialect: Dialect;
  readonly options: StorageOptions;
  readonly label: string;
  /** The currencies and units in the domain's values. Only amounts have any. */
  readonly places: readonly Place[];
  /** Whether equal values always have the same JSON, so that SQL can compare the JSON. */
  readonly hasUniqueJson: boolean;
}

export interface StoredForm<V = DomainValue> {
  /** The value's column, then its companions. */
  readonly columns: readonly [Column, ...Column[]];
  /** The value's column as a driver can fetch it without loss, where the column itself won't do. */
  readonly fetched?: Sql | undefined;
  write(value: V): Stored[];
  read(raw: unknown, unit?: unknown, per?: unknown): V;
  /** The condition that the value equals one of these, which need not keep the domain's rules. */
  among(operands: readonly V[]): Sql;
  /** Absent where SQL can't order the values. */
  readonly compare?: ((inequality: Inequality, operand: V) => Sql) | undefined;
  /** The keys to sort by. Absent where there are none that are right. */
  readonly order?: readonly Sql[] | undefined;
  /** What to do instead, where there is no `compare` or no `order`. */
  readonly advice?: string;
}

/** The type that the options ask for, or else the usual one. Throws `invalid_declaration` if it won't do. */
export function chosenType(
  { options, label, domain }: Site,
  usual: string,
  others: readonly string[],
): string {
  const type = options.type?.toLowerCase() ?? usual;
  if (type === usual || others.includes(type)) return type;
  const types = formatList([...new Set([usual, ...others])]);
  throw invalidDeclaration(
    label,
    `a column of type ${type} can't hold ${domain.descriptor.name}. Use ${types}`,
  );
}
