// Sets the SQL type of each domain property for the dialect, and adds the currency and unit columns.
import {
  type EntityMetadata,
  type EntityProperty,
  type NamingStrategy,
  ReferenceKind,
} from '@mikro-orm/core';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import { customColumnName, ddlDefaultOf, implicitDefaultOf } from '../../shared/column-options.js';
import { ormFormOf } from '../../shared/forms.js';
import { override } from '../../shared/override.js';
import {
  isCurrencyOrUnit,
  type Column,
  companionName,
  type Dialect,
  formatSqlType,
  storageOf,
} from '../../../storage/index.js';
import {
  type Binding,
  bindingOf,
  type Companion,
  createType,
  layouts,
  PlaceholderType,
  type PropertyDeclaration,
} from '../domain-type.js';
import { propertyOf } from '../internals.js';

function toColumnOptions(dialect: Dialect, column: Column): Partial<EntityProperty> {
  const { length, precision, scale, collation } = column;
  const type = formatSqlType(dialect === 'mysql' && column.type === 'integer' ? { type: 'int' } : column);
  // MikroORM uses `length` for the number of fractional digits in a time.
  const sizes = scale === undefined ? { length: length ?? precision } : { precision, scale };
  return {
    columnTypes: [collation === undefined ? type : `${type} collate ${collation}`],
    ...sizes,
  } as object;
}

function bindProperty(
  meta: EntityMetadata,
  prop: EntityProperty,
  { domain, options }: PropertyDeclaration,
  dialect: Dialect,
): Binding {
  const [name = ''] = (prop.fieldNames as string[] | undefined) ?? [];
  const pathOf = (each: EntityProperty): string =>
    each.embedded
      ? `${pathOf(meta.properties[each.embedded[0]] as EntityProperty)}.${each.embedded[1]}`
      : each.name;
  const isListed = [...meta.indexes, ...meta.uniques].some(({ properties }) =>
    [properties].flat().includes(prop.name),
  );
  const storage = storageOf(domain, dialect, {
    ...options,
    label: `${meta.className}.${pathOf(prop)}`,
    column: name,
    indexed: isListed || [options.primary, options.unique, options.index].some(Boolean),
    folded: options.unique,
  });
  const usesImplicitDefault = options.sqlDefault === undefined && options.onCreate === undefined;
  const defaultInput =
    options.default === undefined && usesImplicitDefault
      ? implicitDefaultOf(domain, options)
      : options.default;
  const readDefault = (): unknown =>
    storage.readInput(typeof defaultInput === 'function' ? (defaultInput as () => unknown)() : defaultInput);
  const createDefault = defaultInput === undefined || defaultInput === null ? undefined : readDefault;
  const binding: Binding = {
    domain,
    options,
    storage,
    columnNames: [name],
    propertyNames: [prop.name],
    isKey: options.primary === true,
    createDefault,
  };

  const ddlDefault = options.from ? undefined : ddlDefaultOf(storage, defaultInput);
  // MikroORM uses a property's initial value as the column's default, and would write it as text.
  delete prop.default;
  Object.assign(prop, toColumnOptions(dialect, storage.columns[0]), {
    customType: createType(binding),
    type: 'DomainType',
    runtimeType: 'object',
    unsigned: false,
    autoincrement: options.generated === true && ormFormOf(domain.descriptor).generation === 'increment',
    unique: options.unique === true && storage.columns.length === 1,
    ...(ddlDefault !== undefined && {
      defaultRaw: typeof ddlDefault === 'string' ? `'${ddlDefault}'` : String(ddlDefault),
    }),
  });
  const property = prop.embedded?.[1] ?? prop.name;
  if (createDefault)
    prop.onCreate = (owner: object) =>
      prop.nullable && Reflect.get(owner, property) === null ? null : createDefault();
  return binding;
}

/**
 * The first pass, which sets the property types. It must run before MikroORM completes the metadata, because relations
 * then copy their column types from the keys that they refer to.
 */
export function setPropertyTypes(meta: EntityMetadata, dialect: Dialect): void {
  for (const prop of Object.values(meta.properties)) {
    const type: unknown = prop.type;
    if (type instanceof PlaceholderType) bindProperty(meta, prop, type.getDeclaration(), dialect);
  }
}

/** The second pass. It runs when each entity has its inherited and embedded properties, and each column has a name. */
export function bindEntity(meta: EntityMetadata, dialect: Dialect, naming: NamingStrategy): void {
  const props = meta.props.filter((prop) => prop.kind === ReferenceKind.SCALAR && bindingOf(prop));
  if (props.length === 0 || meta.embeddable || layouts.has(meta)) return;
  const bindings = props.map((prop) => {
    const binding = bindProperty(meta, prop, bindingOf(prop) as Binding, dialect);
    if (prop.object === true) {
      const problem =
        'an embeddable that is stored as JSON has no columns. Use a Composite, or embed it inline';
      throw invalidDeclaration(binding.storage.label, problem);
    }
    prop.hasConvertToJSValueSQL = prop.customType?.convertToJSValueSQL !== undefined;
    return binding;
  });
  const companions: Companion[] = [];
  for (const binding of bindings.toSorted(
    (a, b) => Number('from' in a.options) - Number('from' in b.options),
  ))
    addCompanions(meta, binding, naming, companions);
  layouts.set(meta, { bindings, companions });

  // An entity object has no property for a companion column, so MikroORM must not see its absence as a change.
  const hidden = new Set(companions.map(({ prop }) => prop).filter((prop) => bindingOf(prop) === undefined));
  override(meta, 'sync', (original) => (...args) => {
    original(...args);
    meta.comparableProps = meta.comparableProps.filter((prop) => !hidden.has(prop));
  });
  meta.sync();
}

/** Returns the column of the property that the `from` option names, if that property is in this table. */
function findSourceColumn(
  meta: EntityMetadata,
  valueProp: EntityProperty,
  from: string | undefined,
): string | undefined {
  const isSource = ({ name, embedded }: EntityProperty): boolean =>
    (embedded?.[1] ?? name) === from && embedded?.[0] === valueProp.embedded?.[0];
  const source = bindingOf(meta.props.find(isSource));
  return source?.columnNames[isCurrencyOrUnit(source.storage) ? 0 : 1];
}

function addCompanions(
  meta: EntityMetadata,
  binding: Binding,
  naming: NamingStrategy,
  companions: Companion[],
): void {
  const { storage, options, columnNames, propertyNames } = binding;
  const valueProp = meta.properties[propertyNames[0]] as EntityProperty;
  const property = valueProp.embedded?.[1] ?? valueProp.name;
  const prefix = columnNames[0].slice(0, -(options.name ?? naming.propertyToColumnName(property)).length);
  storage.columns.forEach((column, index) => {
    if (column.role === 'value') return;
    const customName = customColumnName(options, column.role);
    const source =
      customName === undefined && column.role !== 'folded'
        ? findSourceColumn(meta, valueProp, options.from?.[column.role])
        : undefined;
    const name =
      source ?? prefix + (customName ?? naming.propertyToColumnName(companionName(property, column.role)));
    let companion = companions.find(({ prop }) => prop.fieldNames[0] === name);
    if (companion === undefined) companions.push((companion = createCompanion(meta, binding, column, name)));
    if (!valueProp.nullable && bindingOf(companion.prop) === undefined) companion.prop.nullable = false;
    companion.properties.push({ binding, index });
    columnNames.push(name);
    propertyNames.push(companion.prop.name);
  });
  if (options.unique === true && propertyNames.length > 1)
    meta.uniques.push({
      properties: storage.columns[1]?.role === 'folded' ? propertyNames.slice(1) : propertyNames,
    });
}

function createCompanion(
  meta: EntityMetadata,
  { storage, propertyNames }: Binding,
  column: Column,
  name: string,
): Companion {
  const key = companionName(propertyNames[0], column.role as 'currency');
  const declared = meta.props.find((prop) => (prop.fieldNames as string[] | undefined)?.[0] === name);
  const owner = bindingOf(declared);
  if (declared && owner && isCurrencyOrUnit(owner.storage))
    return { prop: declared, properties: [{ binding: owner, index: 0 }] };
  const taken = declared ?? propertyOf(meta, key);
  if (taken) {
    const problem = `it needs the name of ${taken.name} for its ${column.role}. Rename that, or make it a domain property of Currency or Unit with the same column`;
    throw invalidDeclaration(storage.label, problem);
  }
  const prop = {
    ...toColumnOptions(storage.dialect, column),
    name: key,
    fieldNames: [name],
    kind: ReferenceKind.SCALAR,
    type: 'string',
    runtimeType: 'string',
    nullable: true,
    hidden: true,
    hydrate: false,
    // This tells MikroORM that the property is not required on a new entity.
    onCreate: () => undefined,
  } as EntityProperty;
  meta.properties[key] = prop;
  meta.propertyOrder.set(key, (meta.propertyOrder.get(propertyNames[0]) ?? 0) + propertyNames.length / 1000);
  return { prop, properties: [] };
}
