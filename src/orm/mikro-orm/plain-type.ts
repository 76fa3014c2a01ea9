// The plain level: a domain in one column, through MikroORM's public `Type` alone.
import { type EntityProperty, type Platform, type TransformContext, Type } from '@mikro-orm/core';
import { isValue } from '../../domain/brand.js';
import { tryRead } from '../../domain/errors/error.js';
import { invalidDeclaration, operationNotAllowed } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import { DomainValue } from '../../domain/value.js';
import {
  companionsOf,
  type Dialect,
  formatSqlType,
  type Storage,
  storageOf,
  VALUE,
} from '../../storage/index.js';
import { unitSlotsOf } from '../../storage/unit-slots.js';
import { dialectOf } from './dialect.js';
import { WrappedValue } from './wrapped-value.js';

export interface DomainTypeOptions {
  /** Set to `true` if the property is a list of values. The list is stored in a JSON column. */
  readonly each?: boolean;
  /**
   * `minor` stores Money as a whole number of minor units, such as cents. `text` stores decimals as text on SQLite, so
   * they can have any length.
   */
  readonly store?: 'minor' | 'text';
  /** `type`, `length`, `precision` and `scale` describe an existing column. A value that it can't hold is rejected. */
  readonly type?: string;
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

const OPTIONS: readonly string[] = ['each', 'store', 'type', 'length', 'precision', 'scale'];
const INEQUALITIES: readonly unknown[] = ['$lt', '$lte', '$gt', '$gte'];
/** The operators whose operand is a pattern or a flag, and not a value. */
const UNCONVERTED: readonly unknown[] = ['$like', '$ilike', '$re', '$fulltext', '$exists'];

/** Loads what the driver returned. MikroORM may also pass something that is loaded already. */
function load(storage: Storage, raw: unknown): unknown {
  const { type, precision = Infinity } = storage.columns[0];
  // MikroORM 6's MariaDB driver parses decimals to doubles by default, which hold only 15 digits.
  if (
    typeof raw === 'number' &&
    storage.dialect !== 'sqlite' &&
    ['decimal', 'numeric'].includes(type) &&
    precision > 15
  ) {
    const advice =
      'Make the driver return decimals as text. For MariaDB, set typeCast in driverOptions.connection.';
    throw operationNotAllowed(storage.label, 'loading from a floating-point number', advice);
  }
  const items = [raw].flat();
  return items.length > 0 && items.every((item) => item instanceof DomainValue)
    ? storage.readInput(WrappedValue.unwrap(raw))
    : storage.fromColumns(raw);
}

function store(storage: Storage, input: unknown, isCondition: boolean): unknown {
  const { label } = storage;
  const items = [input].flat();
  if (!isCondition && items.some((item) => item instanceof DomainValue && !isValue(item)))
    throw operationNotAllowed(label, "MikroORM's copying", 'Pass an entity to upsert, not a plain object.');
  if (items.every((item) => item instanceof DomainValue))
    return storage.toColumns(WrappedValue.unwrap(input))[0];
  // MikroORM converts some inputs twice, so anything but a value must be a stored form. A Date has lost microseconds.
  const loaded = input instanceof Date ? undefined : tryRead(() => storage.fromColumns(input));
  if (loaded?.success) return storage.toColumns(loaded.value)[0];
  throw operationNotAllowed(
    label,
    'input that is not a value',
    `Create the value with ${label}.parse first.`,
  );
}

/** Throws unless SQL orders the stored forms as the domain orders its values. */
function requireStoredOrder({ label, storedForm }: Storage, operator: string): void {
  const [key, other] = storedForm.sortKeys ?? [];
  if (key !== VALUE || other !== undefined)
    throw operationNotAllowed(
      label,
      `${operator} through domainType`,
      'Its column has another order. Use $in.',
    );
}

/**
 * Creates a MikroORM custom type that stores a domain in one column. It needs no `withDomains`, and works on MikroORM
 * 6.4 and later. Conditions and orders apply to the stored forms, and MikroORM's log and errors show masked values.
 * @throws `invalid_declaration` if the domain needs several columns, or can't be stored.
 * @example @Property({ type: domainType(Email) }) email!: Email;
 */
export function domainType<Target extends Domain, const Options extends DomainTypeOptions = { each?: false }>(
  domain: Target,
  options?: Options & DomainTypeOptions,
): Type<
  Options extends { each: true } ? Target['prototype'][] : Target['prototype'],
  string | number | boolean
> {
  const given: DomainTypeOptions = options ?? {};
  const singleColumn = companionsOf(domain, given).length > 0;
  const label = domain.descriptor.name;
  const unknown = Object.keys(given).find((key) => !OPTIONS.includes(key));
  if (unknown !== undefined) throw invalidDeclaration(`a type of ${label}`, `it has no option ${unknown}`);
  if (
    singleColumn &&
    unitSlotsOf(domain, { ...given, singleColumn }).some(({ index }) => index !== undefined)
  ) {
    const problem =
      'it needs several columns. Use a domain of one currency or unit, or store the number and the currency or unit in two properties';
    throw invalidDeclaration(`a type of ${label}`, problem);
  }
  const storages: Partial<Record<Dialect, Storage>> = {};
  const storageFor = (platform: Platform): Storage => {
    const dialect = dialectOf(platform);
    return (storages[dialect] ??= storageOf(domain, dialect, { ...given, label, singleColumn }));
  };

  // The class has no fields, because MikroORM deep-copies metadata. It has no `convertToJSValueSQL`, because MikroORM
  // would compare and sort by that expression too.
  class PlainDomainType extends Type<unknown, unknown> {
    override convertToDatabaseValue(input: unknown, platform: Platform, context?: TransformContext): unknown {
      const isCondition = context?.mode === 'query';
      const operator = isCondition ? context.key : undefined;
      if (input === null || input === undefined || UNCONVERTED.includes(operator)) return input;
      const storage = storageFor(platform);
      if (INEQUALITIES.includes(operator)) requireStoredOrder(storage, String(operator));
      return store(storage, input, isCondition);
    }

    override convertToJSValue(raw: unknown, platform: Platform): unknown {
      return raw === null || raw === undefined ? raw : load(storageFor(platform), raw);
    }

    /** MikroORM 7 reads the offsets of a cursor with this. */
    fromJSON(wire: unknown, platform: Platform): unknown {
      return storageFor(platform).readInput(wire);
    }

    override getColumnType(_: EntityProperty, platform: Platform): string {
      const { columns, dialect } = storageFor(platform);
      return dialect === 'mysql' && columns[0].type === 'integer' ? 'int' : formatSqlType(columns[0]);
    }

    override compareAsType(): string {
      return 'string';
    }

    /** MikroORM rejects or converts a property's value if this is the name of a built-in type. */
    override get runtimeType(): string {
      return 'DomainValue';
    }
  }
  return new PlainDomainType() as never;
}
