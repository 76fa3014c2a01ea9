// The interface that each stored form implements for `storageOf`.
import { invalidDeclaration, formatList } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import type { DomainValue } from '../../domain/value.js';
import type { Denomination } from '../../values/units/measure/denomination.js';
import type { Slot } from '../../values/units/measure/slot.js';
import type { Column, CompanionRole, Dialect, StorageOptions, ColumnValue } from '../column.js';
import type { Sql } from '../sql.js';

export type Inequality = '<' | '<=' | '>' | '>=';

/** How a list is tested against some items: it contains all of them, any of them, or nothing but them. */
export type ListTest = 'contains' | 'overlaps' | 'containedBy';

/** A currency or unit of an amount, and its column. */
export interface UnitSlot {
  readonly role: CompanionRole;
  readonly slot: Slot;
  readonly allowed: readonly Denomination[];
  /** The index of its column, or `undefined` if `singleColumn` leaves that column out. */
  readonly index: number | undefined;
}

/** What a stored form is built from: a domain, a dialect, and the options of one property. */
export interface ColumnContext {
  readonly domain: Domain;
  readonly dialect: Dialect;
  readonly options: StorageOptions;
  readonly label: string;
  /** The currencies and units in the domain's values. Only amounts have any. */
  readonly unitSlots: readonly UnitSlot[];
  /** Whether equal values always have the same JSON, so that SQL can compare the JSON. */
  readonly hasUniqueJson: boolean;
}

export interface StoredForm<V = DomainValue> {
  /** The value column, followed by its companion columns. */
  readonly columns: readonly [Column, ...Column[]];
  /** The SQL that fetches the value column without loss. It is absent if the column can be selected directly. */
  readonly fetchSql?: Sql | undefined;
  store(value: V): ColumnValue[];
  load(raw: unknown, unit?: unknown, per?: unknown): V;
  /** Matches rows that equal one of the operands. The operands need not pass the domain's rules. */
  oneOf(operands: readonly V[]): Sql;
  /** Matches rows below or above the operand. It is absent if SQL can't compare the values. */
  readonly compare?: ((inequality: Inequality, operand: V) => Sql) | undefined;
  /** Matches rows by the items of their list. It is absent unless the value is a list. */
  readonly testItems?: ((test: ListTest, items: readonly DomainValue[]) => Sql) | undefined;
  /** The ORDER BY keys. They are absent if SQL can't sort the values correctly. */
  readonly sortKeys?: readonly Sql[] | undefined;
  /** The advice in the error message when `compare` or `sortKeys` is absent. */
  readonly advice?: string;
}

/** Other names that a database or TypeORM has for a type. */
const TYPE_ALIASES: Readonly<Record<string, string>> = {
  int2: 'smallint',
  int4: 'integer',
  int8: 'bigint',
  dec: 'decimal',
  bool: 'boolean',
  'simple-json': 'text',
  'simple-enum': 'enum',
};

/** Returns the type in the options, or else the default. Throws `invalid_declaration` if the type is not supported. */
export function chooseColumnType(
  { options, label, domain }: ColumnContext,
  defaultType: string,
  otherTypes: readonly string[],
): string {
  const given = options.type?.toLowerCase() ?? defaultType;
  const type = TYPE_ALIASES[given] ?? given;
  if (type === defaultType || otherTypes.includes(type)) return type;
  const types = formatList([...new Set([defaultType, ...otherTypes])]);
  throw invalidDeclaration(
    label,
    `a column of type ${type} can't hold ${domain.descriptor.name}. Use ${types}`,
  );
}
