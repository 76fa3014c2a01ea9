// Gives each property its columns, and merges the currency and unit columns that properties share.
import { invalidDeclaration } from '../../domain/errors/issues.js';
import { type Column, companionName, type CompanionRole, type Dialect } from '../column.js';
import { type Storage, storageOf } from '../storage.js';
import { requireColumnOptions, type RowColumnOptions, type RowsOptions } from './options.js';
import type { Property, Subject } from './subject.js';
import { isCurrencyOrUnit } from '../unit-slots.js';

/** PostgreSQL cuts a longer name, and the row would then have another key. */
const POSTGRES_NAME_BYTES = 63;

export interface MappedProperty {
  readonly property: Property;
  readonly storage: Storage;
  /** The column of each of `storage.columns`. */
  readonly columns: readonly [TableColumn, ...TableColumn[]];
}

export interface TableColumn {
  readonly name: string;
  spec: Column;
  /** The properties that write this column. If it is the value column of one, that one comes first. */
  readonly writers: { readonly property: Property; readonly storage: Storage }[];
}

export interface Layout {
  /** The properties in the order to read them: those that have `from` come last. */
  readonly properties: readonly MappedProperty[];
  readonly columns: readonly TableColumn[];
}

export function isNameTooLong(dialect: Dialect, name: string): boolean {
  return dialect === 'postgres' && new TextEncoder().encode(name).length > POSTGRES_NAME_BYTES;
}

function applyNaming({ naming }: RowsOptions, name: string): string {
  if (naming === undefined) return name;
  return name.replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '_').toLowerCase();
}

/** Whether an amount can keep its currency or unit in this column. */
function isShareable({ spec, writers: [first] }: TableColumn): boolean {
  if (spec.role !== 'value') return spec.role !== 'folded';
  return first !== undefined && isCurrencyOrUnit(first.storage);
}

function createStorage(
  subject: Subject,
  property: Property,
  own: RowColumnOptions,
  options: RowsOptions,
): Storage {
  const { domain, each, minItems, maxItems } = property;
  const label = `${subject.name}.${property.name}`;
  const storage = storageOf(domain, options.dialect, {
    ...own,
    ...(minItems !== undefined && { minItems }),
    ...(maxItems !== undefined && { maxItems }),
    each,
    label,
    column: own.name ?? applyNaming(options, property.name),
    indexed: own.unique,
    folded: own.unique,
    hasSqliteTimeTypes: true,
  });
  for (const role of ['currency', 'unit', 'per'] as const) {
    if (own[`${role}Column`] !== undefined && !storage.columns.some((column) => column.role === role))
      throw invalidDeclaration(label, `it has no column for a ${role}, so ${role}Column does nothing`);
  }
  return storage;
}

/** Throws `invalid_declaration` if a property can't be stored with its options, or if two column names clash. */
export function createLayout(subject: Subject, options: RowsOptions): Layout {
  const { dialect, columns: optionsByProperty = {} } = options;
  for (const [name, own] of Object.entries(optionsByProperty)) {
    if (own !== false && !subject.properties.some((property) => property.name === name))
      throw invalidDeclaration(
        `${subject.name}.${name}`,
        'it is in columns, and is not a stored field or part',
      );
  }
  const byName = new Map<string, TableColumn>();
  const addColumn = (name: string, spec: Column, property: Property, storage: Storage): TableColumn => {
    if (name === '' || name.includes('\0') || name in Object.prototype || isNameTooLong(dialect, name))
      throw invalidDeclaration(storage.label, `a column can't be named "${name}". Give it another name`);
    // Only PostgreSQL has names that differ in case alone.
    const key = dialect === 'postgres' ? name : name.toLowerCase();
    const existing = byName.get(key);
    const column = existing ?? { name, spec, writers: [] };
    if (existing) {
      const isUnitColumn = spec.role !== 'value' && spec.role !== 'folded';
      if (!isUnitColumn || !isShareable(existing) || existing.name !== name) {
        const problem = `its column ${name} is also a column of ${existing.writers[0]?.storage.label ?? ''}`;
        throw invalidDeclaration(storage.label, `${problem}. Only a currency or unit column can be shared`);
      }
      const isWider = (spec.length ?? Infinity) > (existing.spec.length ?? Infinity);
      if (existing.spec.role !== 'value' && isWider) existing.spec = spec;
    }
    column.writers.push({ property, storage });
    byName.set(key, column);
    return column;
  };

  // The value columns come first, so that an amount finds the column of a Currency that is declared after it.
  const declared = subject.properties.map((property) => {
    const own =
      (Object.hasOwn(optionsByProperty, property.name) ? optionsByProperty[property.name] : {}) ?? {};
    requireColumnOptions(`${subject.name}.${property.name}`, own);
    const storage = createStorage(subject, property, own, options);
    const valueColumn = addColumn(storage.options.column ?? '', storage.columns[0], property, storage);
    return { property, storage, own, columns: [valueColumn] as [TableColumn, ...TableColumn[]] };
  });
  const findSourceColumn = (source: string | undefined): TableColumn | undefined =>
    declared.find(({ property }) => property.name === source)?.columns.find(isShareable);
  const properties = declared.toSorted((a, b) => Number(!!a.property.from) - Number(!!b.property.from));
  for (const { property, storage, own, columns } of properties) {
    for (const spec of storage.columns.slice(1)) {
      const role = spec.role as CompanionRole;
      const chosen =
        role === 'folded'
          ? undefined
          : (own[`${role}Column`] ?? findSourceColumn(property.from?.[role])?.name);
      const name = chosen ?? applyNaming(options, companionName(property.name, role));
      columns.push(addColumn(name, spec, property, storage));
    }
  }
  return { properties, columns: [...new Set(declared.flatMap(({ columns }) => columns))] };
}
