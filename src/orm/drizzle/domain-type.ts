// The plain level. It uses only Drizzle's public `customType`, so it works with any version.
import { customType as mysqlType } from 'drizzle-orm/mysql-core';
import { customType as pgType } from 'drizzle-orm/pg-core';
import { customType as sqliteType } from 'drizzle-orm/sqlite-core';
import { invalidDeclaration, operationNotAllowed } from '../../domain/errors/issues.js';
import type { Domain, ValueOf } from '../../domain/types.js';
import { companionsOf, INTEGER_BITS, type Storage, storageOf } from '../../storage/index.js';
import { unitSlotsOf } from '../../storage/unit-slots.js';
import { findOptionProblem, type StoringOptions } from '../shared/column-options.js';
import { formatKitType } from './metadata/kit-type.js';

export interface DomainTypeOptions extends Pick<
  StoringOptions,
  'each' | 'minItems' | 'maxItems' | 'type' | 'length' | 'precision' | 'scale' | 'zone' | 'store'
> {
  /** The SQL dialect of the table. The default is `postgres`. Use `mysql` for MariaDB. */
  readonly dialect?: 'postgres' | 'mysql' | 'sqlite';
}

const OPTIONS: readonly (keyof DomainTypeOptions)[] = [
  'dialect',
  'each',
  'minItems',
  'maxItems',
  'type',
  'length',
  'precision',
  'scale',
  'zone',
  'store',
];

type Exact<Options> = Options & Record<Exclude<keyof Options, keyof DomainTypeOptions>, never>;

type Data<Target extends Domain, Options> = Options extends { readonly each: true }
  ? ValueOf<Target>[]
  : ValueOf<Target>;

/** What the installed Drizzle's own `customType` returns. */
type CustomType<Value, Options> = Options extends { readonly dialect: 'mysql' }
  ? ReturnType<typeof mysqlType<{ data: Value }>>
  : Options extends { readonly dialect: 'sqlite' }
    ? ReturnType<typeof sqliteType<{ data: Value }>>
    : ReturnType<typeof pgType<{ data: Value }>>;

/** A JavaScript number keeps this many digits exactly. */
const FLOAT_DIGITS = 15;

/** Whether a driver, or the JSON of a relational query, has turned the column into something that may have lost digits. */
function mayBeRounded(
  { dialect, columns: [{ type, precision = Infinity }] }: Storage,
  raw: unknown,
): boolean {
  if (typeof raw !== 'number' || dialect === 'sqlite') return raw instanceof Date;
  return type in INTEGER_BITS ? !Number.isSafeInteger(raw) : precision > FLOAT_DIGITS;
}

/**
 * Makes a Drizzle column type for a domain that fits in one column. It works without `withDomains`, on any version of
 * Drizzle. Conditions and orders see the stored form, and logs are not masked.
 * @example const email = domainType(Email); pgTable('users', { email: email().notNull() })
 * @throws `invalid_declaration` if the domain needs several columns, or can't be stored with these options.
 */
export function domainType<Target extends Domain, const Options extends DomainTypeOptions = object>(
  domain: Target,
  options?: Exact<Options>,
): CustomType<Data<Target, Options>, Options> {
  const { dialect = 'postgres', ...rest }: DomainTypeOptions = options ?? {};
  const singleColumn = companionsOf(domain, rest).length > 0;
  const customTypes = { postgres: pgType, mysql: mysqlType, sqlite: sqliteType };
  const refuse = (problem: string): never => {
    throw invalidDeclaration(`a column type of ${domain.descriptor.name}`, problem);
  };
  const problem = findOptionProblem(domain.descriptor, rest, OPTIONS, [], false);
  if (problem !== undefined) refuse(problem);
  if (!Object.hasOwn(customTypes, dialect)) refuse("dialect must be 'postgres', 'mysql' or 'sqlite'");
  if (singleColumn && unitSlotsOf(domain, { singleColumn }).some(({ index }) => index !== undefined))
    refuse('it needs several columns. Use a domain of one currency or unit, or withDomains');

  const storage = storageOf(domain, dialect, { ...rest, singleColumn });
  return (customTypes[dialect] as typeof pgType)({
    dataType: () => formatKitType(dialect, storage.columns[0]),
    toDriver: (value) => (value === null ? null : storage.toColumns(value)[0]),
    fromDriver(raw) {
      if (!mayBeRounded(storage, raw)) return storage.fromColumns(raw);
      const advice = `Digits may be lost. Load it with select(), from a driver that returns text, or give a decimal a precision of at most ${FLOAT_DIGITS}.`;
      throw operationNotAllowed(storage.label, 'loading from a JavaScript number or Date', advice);
    },
  }) as never;
}
