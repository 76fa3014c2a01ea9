import type { ValueTransformer } from 'typeorm';
import { isFindOperator } from './peer.js';
import { isValue } from '../../domain/brand.js';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import { unitSlotsOf } from '../../storage/unit-slots.js';
import { companionsOf, isInfinity, notStorable, storageOf } from '../../storage/index.js';
import { typeOrmFormOf } from './forms.js';

export interface DomainTransformerOptions {
  /** The SQL dialect, which decides what the column can store. The default is `postgres`. */
  readonly dialect?: 'postgres' | 'mysql' | 'sqlite';
  /** Set to `true` if the property is a list of values. The list is stored in a JSON column. */
  readonly each?: boolean;
  /**
   * `minor` stores Money as a whole number of minor units, such as cents. `text` stores decimals as text on SQLite, so
   * they can have any length.
   */
  readonly store?: 'minor' | 'text';
  /** For a `Timestamp` or a `CalendarDate`: set to `true` to load PostgreSQL's `infinity` and `-infinity` as `null`. */
  readonly infinityAsNull?: boolean;
  /** Set `length`, `precision` and `scale` to match the column. A value that it would round or truncate is rejected. */
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

/**
 * Formats the object that the `pg` driver returns for an interval. Its own ISO text includes the parts that are zero,
 * so this function removes them.
 */
function formatInterval(interval: { toISOString(): string }): string {
  const text = interval
    .toISOString()
    .replace(/(?<![\d.])-?0[YMDHS]/g, '')
    .replace(/T$/, '');
  return text === 'P' ? 'PT0S' : text;
}

const domainTransformers = new WeakSet<object>();

export function isDomainTransformer(transformer: object | undefined): transformer is ValueTransformer {
  return transformer !== undefined && domainTransformers.has(transformer);
}

/** Returns a copy of a domain transformer, with its `to` replaced. */
export function replaceResults(
  transformer: ValueTransformer,
  replace: (to: (input: unknown) => unknown) => (input: unknown) => unknown,
): ValueTransformer {
  const copy = { ...transformer, to: replace((input) => transformer.to(input)) };
  domainTransformers.add(copy);
  return copy;
}

/**
 * Returns a function that gives one object for equal values, for as long as that object is in use. TypeORM's optimistic
 * lock compares versions with `===`.
 */
function createInterner(): (key: unknown, value: object) => object {
  const values = new Map<unknown, WeakRef<object>>();
  const unused = new FinalizationRegistry((key) => {
    if (values.get(key)?.deref() === undefined) values.delete(key);
  });
  return (key, value) => {
    const known = values.get(key)?.deref();
    if (known !== undefined) return known;
    values.set(key, new WeakRef(value));
    unused.register(value, key);
    return value;
  };
}

/**
 * Creates a TypeORM transformer for a single column that you declare yourself. It works without `withDomains`.
 * @throws `invalid_declaration` if the domain needs several columns, or can't be stored.
 */
export function domainTransformer(domain: Domain, options: DomainTransformerOptions = {}): ValueTransformer {
  const { dialect = 'postgres', ...rest } = options;
  const hasUnits = companionsOf(domain, rest).length > 0;
  const { name, settings } = domain.descriptor;
  const isJson = options.each === true || settings.parts !== undefined;
  const driverValue = isJson ? 'stored' : typeOrmFormOf(domain.descriptor).driverValue;
  const isInstant = driverValue === 'date';
  const storageOptions = { ...rest, label: name, singleColumn: hasUnits };
  if (hasUnits && unitSlotsOf(domain, storageOptions).some(({ index }) => index !== undefined)) {
    throw invalidDeclaration(
      `a transformer of ${name}`,
      'it needs several columns. Use @DomainColumn, or a domain of one currency or unit',
    );
  }
  // A timestamp is passed to TypeORM as a Date, the only type that TypeORM writes and compares consistently.
  const storage = storageOf(domain, isInstant ? 'postgres' : dialect, storageOptions);

  const canBeVersion = !isJson && typeOrmFormOf(domain.descriptor).audit === 'version';
  const intern = canBeVersion ? createInterner() : undefined;

  const from = (raw: unknown): unknown => {
    if (raw === null || raw === undefined || isValue(raw)) return raw;
    if (options.infinityAsNull === true && isInfinity(raw)) return null;
    const isInterval = driverValue === 'interval' && typeof raw === 'object';
    const value = storage.fromColumns(isInterval ? formatInterval(raw as Date) : raw);
    return intern ? intern(raw, value) : value;
  };
  const to = (input: unknown): unknown => {
    if (input === null || input === undefined || isFindOperator(input)) return input;
    if (Array.isArray(input) && options.each !== true) return input.map(to);
    // TypeORM may call `to` again with its own result, so an input that is not a value is treated as a stored form.
    const [stored] = storage.toColumns(isJson ? input : from(input));
    if (isInstant && !String(stored).endsWith('000Z')) {
      throw notStorable(
        storage,
        'milliseconds through a transformer',
        "Use @DomainColumn, or truncatedTo('millisecond').",
      );
    }
    if (isInstant) return new Date(String(stored));
    return isJson ? JSON.parse(String(stored)) : stored;
  };
  const transformer = { to, from };
  domainTransformers.add(transformer);
  return transformer;
}
