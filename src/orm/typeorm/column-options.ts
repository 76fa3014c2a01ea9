import type { ColumnOptions } from 'typeorm';
import type { FieldOptions } from '../../model/field.js';
import { STORING_OPTIONS, type StoringOptions } from '../shared/column-options.js';

/** The options that are passed to TypeORM unchanged. */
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
  'unsigned',
  'onUpdate',
] as const;

/** The name of a currency or unit column, or an object that describes a column that already exists. */
export type UnitColumnOptions =
  string | Pick<ColumnOptions, 'name' | 'type' | 'length' | 'collation' | 'comment'>;

/**
 * Options for `@DomainColumn`: those of `@DomainField`, plus column options. `name` is the column name, as it is
 * everywhere in TypeORM.
 */
export interface DomainColumnOptions
  extends
    Omit<FieldOptions, 'name'>,
    Pick<ColumnOptions, (typeof PASSED)[number]>,
    Pick<
      StoringOptions,
      'length' | 'precision' | 'scale' | 'zone' | 'infinityAsNull' | 'store' | 'singleColumn'
    > {
  /** The property's key in JSON. `@DomainField` calls this option `name`. */
  readonly wireName?: string;
  /** Set to `true` to add a unique constraint, so that no two rows have equal values. */
  readonly unique?: boolean;
  /** Gives each new row the next integer or a new UUID. The field becomes read-only. */
  readonly generated?: boolean | 'increment' | 'identity' | 'uuid';
  /** An SQL expression that the database uses as the column's default, such as `'now()'`. */
  readonly sqlDefault?: string;
  /** The SQL type of a column that already exists. Use it with `length`, `precision` and `scale`. */
  readonly type?: Extract<ColumnOptions['type'], string>;
  /** With `each`, stores the list as a PostgreSQL array, such as `text[]`, and not as JSON. */
  readonly array?: boolean;
  /** The labels of a native enum column, as a list or a TypeScript enum. The default is the domain's codes. */
  readonly enum?: ColumnOptions['enum'];
  /** The currency column. Amounts that name the same column share it, and must have the same currency. */
  readonly currencyColumn?: UnitColumnOptions;
  readonly unitColumn?: UnitColumnOptions;
  readonly perColumn?: UnitColumnOptions;
}

/** The options that this library handles itself, apart from those of `@DomainField`. */
export const LIBRARY_OPTIONS: readonly (keyof DomainColumnOptions)[] = [
  ...STORING_OPTIONS,
  'wireName',
  'unique',
  'sqlDefault',
  'array',
  'enum',
];

/** Returns the labels that the option `enum` lists. A numeric TypeScript enum also maps its numbers back to names. */
export function enumLabelsOf({ enum: given }: DomainColumnOptions): string[] | undefined {
  if (given === undefined || Array.isArray(given)) return given?.map(String);
  const members = given as Readonly<Record<string, unknown>>;
  const isReverse = (key: string): boolean => typeof members[String(members[key])] === 'number';
  return Object.keys(members).flatMap((key) => (isReverse(key) ? [] : String(members[key])));
}
