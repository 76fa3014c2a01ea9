// Gives each domain property its type on the dialect, and adds the columns of currencies and units.
import {
  type EntityMetadata,
  type EntityProperty,
  type NamingStrategy,
  ReferenceKind,
} from '@mikro-orm/core';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import { chosenName, isSymbol, plainDefault, usualDefault } from '../../shared/declaring.js';
import { override } from '../../shared/override.js';
import { type Column, companionName, type Dialect, sqlType, storageOf } from '../../../storage/index.js';
import {
  type Binding,
  bindingOf,
  type Companion,
  type Declared,
  layouts,
  typeFor,
  Unbound,
} from '../domain-type.js';
import { propertyOf } from '../internals.js';

function shapeOf(dialect: Dialect, held: Column): Partial<EntityProperty> {
  const { length, precision, scale, collation } = held;
  const type = sqlType(dialect === 'mysql' && held.type === 'integer' ? { type: 'int' } : held);
  // MikroORM calls the decimals of a time its length.
  const sizes = scale === undefined ? { length: length ?? precision } : { precision, scale };
  return {
    columnTypes: [collation === undefined ? type : `${type} collate ${collation}`],
    ...sizes,
  } as object;
}

function bind(
  meta: EntityMetadata,
  prop: EntityProperty,
  { domain, options }: Declared,
  dialect: Dialect,
): Binding {
  const [name = ''] = (prop.fieldNames as string[] | undefined) ?? [];
  const path = (each: EntityProperty): string =>
    each.embedded
      ? `${path(meta.properties[each.embedded[0]] as EntityProperty)}.${each.embedded[1]}`
      : each.name;
  const isListed = [...meta.indexes, ...meta.uniques].some(({ properties }) =>
    [properties].flat().includes(prop.name),
  );
  const storage = storageOf(domain, dialect, {
    ...options,
    label: `${meta.className}.${path(prop)}`,
    column: name,
    indexed: isListed || [options.primary, options.unique, options.index].some(Boolean),
    folded: options.unique,
  });
  const own = options.sqlDefault === undefined && options.onCreate === undefined;
  const fallback = options.default === undefined && own ? usualDefault(domain, options) : options.default;
  const make = (): unknown =>
    storage.check(typeof fallback === 'function' ? (fallback as () => unknown)() : fallback);
  const fill = fallback === undefined || fallback === null ? undefined : make;
  const binding: Binding = {
    domain,
    options,
    storage,
    names: [name],
    keys: [prop.name],
    isKey: options.primary === true,
    fill,
  };

  const plain = options.from ? undefined : plainDefault(storage, fallback);
  // MikroORM takes a property's initial value for the column's default, and would write it as text.
  delete prop.default;
  Object.assign(prop, shapeOf(dialect, storage.columns[0]), {
    customType: typeFor(binding),
    type: 'DomainType',
    runtimeType: 'object',
    unsigned: false,
    autoincrement: options.generated === true && domain.descriptor.form === 'integer',
    unique: options.unique === true && storage.columns.length === 1,
    ...(plain !== undefined && { defaultRaw: typeof plain === 'string' ? `'${plain}'` : String(plain) }),
  });
  const property = prop.embedded?.[1] ?? prop.name;
  if (fill)
    prop.onCreate = (owner: object) =>
      prop.nullable && Reflect.get(owner, property) === null ? null : fill();
  return binding;
}

/** Before MikroORM works out the metadata, in which relations take their columns' types from their keys. */
export function typeProperties(meta: EntityMetadata, dialect: Dialect): void {
  for (const prop of Object.values(meta.properties)) {
    const type: unknown = prop.type;
    if (type instanceof Unbound) bind(meta, prop, type.declared(), dialect);
  }
}

/** Afterwards, when each entity has its inherited and embedded properties, and each column has its name. */
export function bindEntity(meta: EntityMetadata, dialect: Dialect, naming: NamingStrategy): void {
  const props = meta.props.filter((prop) => prop.kind === ReferenceKind.SCALAR && bindingOf(prop));
  if (props.length === 0 || meta.embeddable || layouts.has(meta)) return;
  const bindings = props.map((prop) => {
    const binding = bind(meta, prop, bindingOf(prop) as Binding, dialect);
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

  // An entity has no property for such a column, so its absence is no change.
  const hidden = new Set(companions.map(({ prop }) => prop).filter((prop) => bindingOf(prop) === undefined));
  override(meta, 'sync', (stock) => (...args) => {
    stock(...args);
    meta.comparableProps = meta.comparableProps.filter((prop) => !hidden.has(prop));
  });
  meta.sync();
}

/** The column of the property that `from` names, if that is in this table. */
function sourceOf(meta: EntityMetadata, main: EntityProperty, from: string | undefined): string | undefined {
  const isSource = ({ name, embedded }: EntityProperty): boolean =>
    (embedded?.[1] ?? name) === from && embedded?.[0] === main.embedded?.[0];
  const source = bindingOf(meta.props.find(isSource));
  return source?.names[isSymbol(source.storage) ? 0 : 1];
}

function addCompanions(
  meta: EntityMetadata,
  binding: Binding,
  naming: NamingStrategy,
  companions: Companion[],
): void {
  const { storage, options, names, keys } = binding;
  const main = meta.properties[keys[0]] as EntityProperty;
  const property = main.embedded?.[1] ?? main.name;
  const prefix = names[0].slice(0, -(options.name ?? naming.propertyToColumnName(property)).length);
  storage.columns.forEach((held, index) => {
    if (held.role === 'value') return;
    const chosen = chosenName(options, held.role);
    const source =
      chosen === undefined && held.role !== 'folded'
        ? sourceOf(meta, main, options.from?.[held.role])
        : undefined;
    const name =
      source ?? prefix + (chosen ?? naming.propertyToColumnName(companionName(property, held.role)));
    let companion = companions.find(({ prop }) => prop.fieldNames[0] === name);
    if (companion === undefined) companions.push((companion = companionAt(meta, binding, held, name)));
    if (!main.nullable && bindingOf(companion.prop) === undefined) companion.prop.nullable = false;
    companion.holders.push({ binding, index });
    names.push(name);
    keys.push(companion.prop.name);
  });
  if (options.unique === true && keys.length > 1)
    meta.uniques.push({ properties: storage.columns[1]?.role === 'folded' ? keys.slice(1) : keys });
}

function companionAt(
  meta: EntityMetadata,
  { storage, keys }: Binding,
  held: Column,
  name: string,
): Companion {
  const key = companionName(keys[0], held.role as 'currency');
  const declared = meta.props.find((prop) => (prop.fieldNames as string[] | undefined)?.[0] === name);
  const owner = bindingOf(declared);
  if (declared && owner && isSymbol(owner.storage))
    return { prop: declared, holders: [{ binding: owner, index: 0 }] };
  const taken = declared ?? propertyOf(meta, key);
  if (taken) {
    const problem = `it needs the name of ${taken.name} for its ${held.role}. Rename that, or make it a domain property of Currency or Unit with the same column`;
    throw invalidDeclaration(storage.label, problem);
  }
  const prop = {
    ...shapeOf(storage.dialect, held),
    name: key,
    fieldNames: [name],
    kind: ReferenceKind.SCALAR,
    type: 'string',
    runtimeType: 'string',
    nullable: true,
    hidden: true,
    hydrate: false,
    // This tells MikroORM that a new entity need not have it.
    onCreate: () => undefined,
  } as EntityProperty;
  meta.properties[key] = prop;
  meta.propertyOrder.set(key, (meta.propertyOrder.get(keys[0]) ?? 0) + keys.length / 1000);
  return { prop, holders: [] };
}
