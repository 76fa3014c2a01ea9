import type { ColumnOptions } from 'typeorm';
import type { FieldOptions } from '../../model/field.js';
import { STORING_OPTIONS, type StoringOptions } from '../shared/declaring.js';

/** The options that go to TypeORM as they are. */
export const PASSED = [
  'name',
  'primary',
  'primaryKeyConstraintName',
  'foreignKeyConstraintName',
  'generatedIdentity',
  'select',
  'insert',
  'update',
  'comment',
  'charset',
  'collation',
  'enumName',
  'asExpression',
  'generatedType',
] as const;

/** The column of a currency or a unit: its name, or more of a column that exists already. */
export type UnitColumnOptions =
  string | Pick<ColumnOptions, 'name' | 'type' | 'length' | 'collation' | 'comment'>;

/** The options of `@DomainField` and those of a column. `name` is the column's, as everywhere in TypeORM. */
export interface DomainColumnOptions
  extends
    Omit<FieldOptions, 'name'>,
    Pick<ColumnOptions, (typeof PASSED)[number]>,
    Pick<StoringOptions, 'length' | 'precision' | 'scale' | 'store' | 'singleColumn'> {
  /** The key on the wire, which `@DomainField` calls `name`. */
  readonly wireName?: string;
  /** No two rows have equal values. */
  readonly unique?: boolean;
  /** A new row gets the next integer or a new UUID. The field is then read-only. */
  readonly generated?: boolean | 'increment' | 'identity' | 'uuid';
  /** An expression in SQL that the database gives a new row, such as `'now()'`. */
  readonly sqlDefault?: string;
  /** With `length`, `precision` and `scale`, describes a column that exists already. */
  readonly type?: Extract<ColumnOptions['type'], string>;
  /** Amounts that name the same column share it, and must agree on it. */
  readonly currencyColumn?: UnitColumnOptions;
  readonly unitColumn?: UnitColumnOptions;
  readonly perColumn?: UnitColumnOptions;
}

/** The options that this library reads, and that are not those of a field. */
export const OWN: readonly (keyof DomainColumnOptions)[] = [
  ...STORING_OPTIONS,
  'wireName',
  'unique',
  'sqlDefault',
];
