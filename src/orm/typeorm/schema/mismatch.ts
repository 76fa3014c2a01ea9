// Finds an existing column that does not suit its declaration, and says how to keep it or to change it.
import type { Driver, Table, TableColumn } from 'typeorm';
import { type Issue, tryRead } from '../../../domain/errors/error.js';
import type { Json } from '../../../domain/json.js';
import { type CompanionRole, formatSqlType, storageOf } from '../../../storage/index.js';
import { ormFormOf } from '../../shared/forms.js';
import { type Binding, bindingOf, bindings, companions, sqlTypes } from '../binding.js';
import { companionOptionsOf } from '../column-declaration.js';
import type { ColumnMetadata } from '../internals.js';
import {
  canKeep,
  isWider,
  normalizeSizedType,
  type SizedType,
  sizedTypeOf,
  type Stated,
} from './column-type.js';
import { findOtherChanges, formatOptions, type OptionChanges, toTypeOptions } from './keeping-options.js';

/** How a column can be kept. It has no `options` if no option keeps the column. */
interface Advice {
  readonly text: string;
  readonly options?: OptionChanges;
}

/** Returns the issue of an existing domain, companion or foreign key column, or `undefined` if the column can stay. */
export function findMismatch(
  driver: Driver,
  table: Table,
  column: ColumnMetadata,
  existing: TableColumn,
): Issue | undefined {
  const [shared] = companions.get(column)?.properties ?? [];
  const key = bindingOf(column.referencedColumn);
  const binding = (key ?? bindings.get(column) ?? shared?.binding) as Binding;
  const { storage, declaration } = binding;
  const spec = storage.columns[key || bindings.has(column) ? 0 : (shared?.index ?? 0)] ?? storage.columns[0];
  const { role } = spec;
  const found = sizedTypeOf(driver, existing);
  const needed = normalizeSizedType(driver, {
    ...spec,
    type: sqlTypes.get(column) ?? spec.type,
    length: column.length === '' ? undefined : Number(column.length),
  });
  const stated =
    role === 'value' ? storage.options : (companionOptionsOf(declaration.options, role) as Stated);
  const isOwn = role === 'value' && key === undefined;
  const others = isOwn ? findOtherChanges(driver, binding, existing) : {};
  const label = key ? `${column.entityMetadata.name}.${column.propertyPath}` : storage.label;
  const createIssue = (problem: string, options?: OptionChanges): Issue => ({
    code: 'column_mismatch',
    path: [],
    message: `${label} does not match the existing column ${table.name}.${existing.name}. ${problem}`,
    params: { property: label, table: table.name, column: existing.name, ...(options && toParams(options)) },
  });

  if (!canKeep(storage, needed, found, stated)) {
    const { text, options } = key
      ? { text: `It must have the type of ${storage.label}, which it refers to.` }
      : role === 'value'
        ? adviseOnValue(driver, binding, found, others)
        : adviseOnCompanion(binding, role, found, existing.name);
    const types = `The column is ${formatSizedType(found)}, and the declaration needs ${formatSizedType(needed)}.`;
    return createIssue(
      `${types} ${text} ${adviseOnChange(driver, binding, table, existing, needed)}`,
      options,
    );
  }
  // TypeORM also drops a column to start or stop generating its values.
  const startsOrStops = 'generated' in others && needed.type !== 'uuid';
  if (startsOrStops || 'asExpression' in others) {
    const problem = `The database generates the values of only one of the two. ${formatKeeping(binding, others)}`;
    return createIssue(`${problem} To change it, write that migration by hand.`, others);
  }
  const folded = isOwn && storage.columns[1]?.role === 'folded' ? binding.columns[1] : undefined;
  if (folded === undefined || table.findColumnByName(folded.databaseName)) return undefined;
  return createIssue(
    `Unique text that ignores case needs a second column, ${folded.databaseName}, which would be empty in the existing rows. ` +
      `To keep the table, leave out unique${existing.isUnique ? `, and put @Unique(['${column.propertyPath}']) on the class` : ''}. ` +
      'To change it, write a migration by hand that adds that column and fills it with the text in lower case.',
  );
}

/** Splits the changes into the options to add and the names of those to remove. */
function toParams(changes: OptionChanges): Issue['params'] {
  return {
    options: JSON.parse(JSON.stringify(changes)) as Json,
    remove: Object.keys(changes).filter((name) => changes[name] === undefined),
  };
}

function formatSizedType(sized: SizedType): string {
  const labels = sized.labels ? ` of ${formatOptions(sized.labels)}` : '';
  return `${formatSqlType(sized)}${sized.unsigned ? ' unsigned' : ''}${sized.array ? '[]' : ''}${labels}`;
}

function formatKeeping({ declaration }: Binding, changes: OptionChanges): string {
  const entries = Object.entries(changes);
  const removed = entries.filter(([name, value]) => value === undefined && name in declaration.options);
  const steps = [
    ...(entries.some(([, value]) => value !== undefined)
      ? [`add the options ${formatOptions(changes)}`]
      : []),
    ...(removed.length > 0 ? [`leave out ${removed.map(([name]) => name).join(' and ')}`] : []),
  ];
  return `To keep the column, ${steps.join(', and ')}.`;
}

/** Offers the options that describe the column, but only after it has tried them. */
function adviseOnValue(driver: Driver, binding: Binding, found: SizedType, others: OptionChanges): Advice {
  const { domain, dialect, columns, options: declared } = binding.storage;
  const isMysqlTimestamp = dialect === 'mysql' && found.type === 'timestamp';
  const isDecimalAsText = dialect === 'sqlite' && found.type === 'text' && columns[0].type === 'numeric';
  const typeOptions = {
    ...toTypeOptions(dialect, found),
    ...(isDecimalAsText && { store: 'text' as const }),
    ...(isMysqlTimestamp && declared.zone === undefined && { zone: 'UTC' }),
    ...(found.type === 'timestamp with time zone' && { zone: undefined }),
  };
  const { value: storage } = tryRead(() => storageOf(domain, dialect, { ...declared, ...typeOptions }));
  if (!storage || !canKeep(storage, normalizeSizedType(driver, storage.columns[0]), found, storage.options)) {
    const values = declared.each === true ? `a list of ${domain.descriptor.name}` : domain.descriptor.name;
    return { text: `It can't hold ${values} exactly. To keep the column, leave it a plain @Column.` };
  }
  const options = Object.fromEntries(
    Object.entries({ ...typeOptions, ...others }).filter(
      ([name, value]) => value !== undefined || name in binding.declaration.options,
    ),
  );
  const notes: [applies: boolean, string][] = [
    [
      declared.zone === undefined && /^(datetime|timestamp|timestamp without time zone)$/.test(found.type),
      "Its times are then read as UTC. If they were written in another zone, name it, as in zone: 'Europe/Paris'.",
    ],
    [
      ormFormOf(domain.descriptor).isAmount && declared.store === undefined && found.type.includes('int'),
      "It then holds whole units. If it holds minor units of money, such as cents, add store: 'minor' too.",
    ],
    [
      declared.each === true && !found.array && found.type.endsWith('text'),
      "Its text must be JSON, as in a simple-json column. A simple-array column can't be kept.",
    ],
  ];
  const text = [
    formatKeeping(binding, options),
    ...notes.flatMap(([applies, note]) => (applies ? note : [])),
  ];
  return { text: text.join(' '), options };
}

function adviseOnCompanion(binding: Binding, role: CompanionRole, found: SizedType, name: string): Advice {
  if (role === 'folded' || found.array || !/char|text/.test(found.type))
    return { text: `No option keeps a ${role} column of that type.` };
  const { type, length } = toTypeOptions(binding.storage.dialect, found);
  const declared = companionOptionsOf(binding.declaration.options, role);
  const options = { [`${role}Column`]: { ...declared, name, type, length } };
  return { text: formatKeeping(binding, options), options };
}

function adviseOnChange(
  driver: Driver,
  { storage }: Binding,
  table: Table,
  existing: TableColumn,
  needed: SizedType,
): string {
  const { dialect } = storage;
  const found = sizedTypeOf(driver, existing);
  const start = 'To change it, first run a migration that you write by hand';
  if (dialect === 'sqlite') return `${start}, with queryRunner.changeColumn, which copies the rows.`;
  // Any other ALTER could round the stored values, or read them in the wrong zone.
  const onlyWidens =
    found.array === needed.array && found.unsigned === needed.unsigned && isWider(storage, found, needed);
  if (!onlyWidens) return `${start}, which converts its rows.`;
  const path = table.name.split('.').map((part) => driver.escape(part));
  const [alter, name, type] = [
    `ALTER TABLE ${path.join('.')}`,
    driver.escape(existing.name),
    formatSizedType(needed),
  ];
  return dialect === 'postgres'
    ? `${start}, such as: ${alter} ALTER COLUMN ${name} TYPE ${type}`
    : `${start}, and repeat the column's default and collation in it: ${alter} MODIFY ${name} ${type}${existing.isNullable ? '' : ' NOT NULL'}`;
}
