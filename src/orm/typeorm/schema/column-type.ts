// Compares the column that a domain needs with the column that a table has.
import type { Driver, TableColumn } from 'typeorm';
import { type Column, INTEGER_BITS, MYSQL_TEXT_BYTES, type Storage } from '../../../storage/index.js';

/** A column's type and limits. The type has the driver's own name, and sizes that the DDL may leave out are filled in. */
export type SizedType = Omit<Column, 'role' | 'collation'>;

/** What a declaration says of a column's type in so many words, and did not leave to the domain. */
export type Stated = Pick<Storage['options'], 'type' | 'length' | 'precision' | 'scale'>;

export function normalizeSizedType(driver: Driver, sized: SizedType): SizedType {
  const type = driver.normalizeType({ type: sized.type as never });
  // SQLite's drivers have no defaults.
  const defaults = (driver.dataTypeDefaults as Driver['dataTypeDefaults'] | undefined)?.[type];
  const precision = sized.precision ?? defaults?.precision;
  const isDecimal = type === 'numeric' || type === 'decimal';
  return {
    ...sized,
    type,
    length: sized.length ?? defaults?.length,
    precision,
    scale: sized.scale ?? (isDecimal && precision !== undefined ? 0 : undefined),
    array: sized.array === true,
    unsigned: sized.unsigned === true,
  };
}

export function sizedTypeOf(driver: Driver, column: TableColumn): SizedType {
  return normalizeSizedType(driver, {
    type: column.type,
    length: column.length === '' ? undefined : Number(column.length),
    precision: column.precision ?? undefined,
    scale: column.scale,
    array: column.isArray,
    unsigned: column.unsigned,
    labels: column.enum,
  });
}

/** Returns how many characters and bytes a column of free text holds, or `undefined` for any other column. */
function textLimitsOf({ dialect }: Storage, { type, length }: SizedType): [number, number] | undefined {
  if (type === 'varchar' || type === 'character varying')
    return [length ?? Infinity, 4 * (length ?? Infinity)];
  const bytes = dialect === 'mysql' ? MYSQL_TEXT_BYTES[type] : type === 'text' ? Infinity : undefined;
  return bytes === undefined ? undefined : [bytes, bytes];
}

/** Whether `found` is a column of the same kind that holds every value of `needed`. */
export function isWider(storage: Storage, needed: SizedType, found: SizedType): boolean {
  const [neededText, foundText] = [textLimitsOf(storage, needed), textLimitsOf(storage, found)];
  if (neededText && foundText) return foundText[0] >= neededText[0] && foundText[1] >= neededText[1];
  const [neededBits, foundBits] = [INTEGER_BITS[needed.type], INTEGER_BITS[found.type]];
  if (neededBits !== undefined && foundBits !== undefined) return foundBits >= neededBits;
  if (![needed, found].every(({ type }) => type === 'numeric' || type === 'decimal')) return false;
  if (found.precision === undefined || needed.precision === undefined) return found.precision === undefined;
  const [neededScale, foundScale] = [needed.scale ?? 0, found.scale ?? 0];
  return foundScale >= neededScale && found.precision - foundScale >= needed.precision - neededScale;
}

/** Whether `found` is the text type that stores the values of `needed`: JSON on MariaDB, and times too on SQLite. */
function isStoredAsText({ dialect }: Storage, needed: SizedType, found: SizedType): boolean {
  if (dialect === 'mysql') return needed.type === 'json' && found.type === 'longtext';
  return (
    dialect === 'sqlite' &&
    ['datetime', 'date', 'time', 'json'].includes(needed.type) &&
    found.type === 'text'
  );
}

/**
 * Whether the column `found` can stay: it stores each value as `needed` would, and nothing that the binding lets through
 * is rounded or cut. A wider column can stay too, unless the declaration states another type or size.
 */
export function canKeep(storage: Storage, needed: SizedType, found: SizedType, stated: Stated): boolean {
  if (needed.array !== found.array || needed.unsigned !== found.unsigned) return false;
  // TypeORM adds a label to an enum type without loss. To remove one would lose its rows.
  if (found.labels?.some((label) => needed.labels?.includes(label) !== true)) return false;
  const differing = (['length', 'precision', 'scale'] as const).filter(
    (size) => needed[size] !== found[size],
  );
  const hasSameType = needed.type === found.type;
  if ((hasSameType && differing.length === 0) || isStoredAsText(storage, needed, found)) return true;
  const isContradicted =
    (!hasSameType && stated.type !== undefined) || differing.some((size) => stated[size] !== undefined);
  return !isContradicted && isWider(storage, needed, found);
}
