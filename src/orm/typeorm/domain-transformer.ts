import { InstanceChecker, type ValueTransformer } from 'typeorm';
import { isValue } from '../../domain/brand.js';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import { placesOf } from '../../storage/forms/amount-form.js';
import { companionsOf, notStorable, storageOf } from '../../storage/index.js';

export interface DomainTransformerOptions {
  /** The database, which decides what the column can hold. It is `postgres` unless this says otherwise. */
  readonly dialect?: 'postgres' | 'mysql' | 'sqlite';
  /** The property is a list, in a JSON column. */
  readonly each?: boolean;
  /** `minor`: Money as a whole number of minor units. `text`: on SQLite, decimals of any length, as text. */
  readonly store?: 'minor' | 'text';
  /** The sizes of the column, so that a value that it would round or cut is refused. */
  readonly length?: number;
  readonly precision?: number;
  readonly scale?: number;
}

/** The `pg` driver makes an object of an interval, whose ISO text writes the parts that are zero too. */
function isoOf(interval: { toISOString(): string }): string {
  const text = interval
    .toISOString()
    .replace(/(?<![\d.])-?0[YMDHS]/g, '')
    .replace(/T$/, '');
  return text === 'P' ? 'PT0S' : text;
}

/**
 * A transformer for one column that you declare yourself. It needs no `withDomains`.
 * @throws `invalid_declaration` if the domain needs several columns, or can't be stored.
 */
export function domainTransformer(domain: Domain, options: DomainTransformerOptions = {}): ValueTransformer {
  const { dialect = 'postgres', ...rest } = options;
  const hasUnits = companionsOf(domain, rest).length > 0;
  const { form, name, settings } = domain.descriptor;
  const isJson = options.each === true || settings.parts !== undefined;
  const isInstant = form === 'timestamp' && !isJson;
  const given = { ...rest, label: name, singleColumn: hasUnits };
  if (hasUnits && placesOf(domain, given).some(({ index }) => index !== undefined)) {
    throw invalidDeclaration(
      `a transformer of ${name}`,
      'it needs several columns. Use @DomainColumn, or a domain of one currency or unit',
    );
  }
  // An instant goes to TypeORM as a Date, which is the one form that it writes and compares alike.
  const storage = storageOf(domain, isInstant ? 'postgres' : dialect, given);

  const from = (raw: unknown): unknown => {
    if (raw === null || raw === undefined || isValue(raw)) return raw;
    const isInterval = form === 'duration' && !isJson && typeof raw === 'object';
    return storage.fromColumns(isInterval ? isoOf(raw as Date) : raw);
  };
  const to = (input: unknown): unknown => {
    if (input === null || input === undefined || InstanceChecker.isFindOperator(input)) return input;
    if (Array.isArray(input) && options.each !== true) return input.map(to);
    // TypeORM hands a transformer its own output, so what is not a value is taken for a stored form.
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
  return { to, from };
}
