// Works out the options of `@DomainColumn` that describe an existing column.
import type { Driver, TableColumn } from 'typeorm';
import type { Dialect } from '../../../storage/index.js';
import type { Binding } from '../binding.js';
import type { SizedType } from './column-type.js';

/** Options to add to a declaration. An option that is `undefined` must be removed from it. */
export type OptionChanges = Readonly<Record<string, unknown>>;

const SHORT_NAMES: Readonly<Record<string, string>> = {
  'character varying': 'varchar',
  character: 'char',
  'timestamp without time zone': 'timestamp',
  'timestamp with time zone': 'timestamptz',
  'time without time zone': 'time',
};

/** Returns the options that give a column this type and these limits. */
export function toTypeOptions(dialect: Dialect, sized: SizedType): OptionChanges {
  const { type, length, precision, scale, array, unsigned, labels } = sized;
  const name = dialect === 'postgres' ? (SHORT_NAMES[type] ?? type) : type;
  const hasUsualPrecision = dialect === 'postgres' && scale === undefined && precision === 6;
  return {
    type: labels && dialect === 'sqlite' ? 'simple-enum' : name,
    length,
    precision: hasUsualPrecision ? undefined : precision,
    scale,
    array: array === true || undefined,
    unsigned: unsigned === true || undefined,
    enum: labels,
  };
}

/** Returns the changes, apart from the type, that TypeORM needs in order to find no difference in the column. */
export function findOtherChanges(driver: Driver, binding: Binding, found: TableColumn): OptionChanges {
  const { columns, declaration, field, storage } = binding;
  const [column] = columns;
  const existingDefault = (found.default as string | null | undefined) ?? undefined;
  const hasDefault = column.default !== undefined || field.defaultInput !== undefined;
  // Only PostgreSQL generates UUIDs itself.
  const isGenerated =
    column.isGenerated && (column.generationStrategy !== 'uuid' || storage.dialect === 'postgres');
  // `unique` would cover a companion column too, and so be another constraint.
  const canBeUnique = columns.length === 1 && storage.domain.descriptor.settings.ignoreCase !== true;
  const changes: [isNeeded: boolean, OptionChanges][] = [
    [found.isPrimary !== column.isPrimary, { primary: found.isPrimary || undefined }],
    [found.isGenerated !== isGenerated, { generated: found.generationStrategy }],
    [found.isNullable && !column.isNullable, { nullable: true }],
    [!found.isNullable && column.isNullable, { nullable: undefined, optional: undefined }],
    [
      canBeUnique && found.isUnique !== driver.normalizeIsUnique(column),
      { unique: found.isUnique || undefined },
    ],
    [existingDefault !== undefined && !hasDefault && !found.isGenerated, { sqlDefault: existingDefault }],
    [
      existingDefault === undefined && declaration.options.sqlDefault !== undefined,
      { sqlDefault: undefined },
    ],
    [storage.dialect !== 'sqlite' && found.comment !== column.comment, { comment: found.comment }],
    [storage.dialect === 'mysql' && !found.onUpdate !== !column.onUpdate, { onUpdate: found.onUpdate }],
    [
      !found.generatedType !== !column.asExpression,
      { asExpression: found.asExpression, generatedType: found.generatedType },
    ],
  ];
  return Object.fromEntries(
    changes.flatMap(([isNeeded, options]) => (isNeeded ? Object.entries(options) : [])),
  );
}

/** Formats options as source code, such as `{ type: 'varchar', length: 255 }`. */
export function formatOptions(value: unknown): string {
  if (typeof value === 'string') return /['\\\n]/.test(value) ? JSON.stringify(value) : `'${value}'`;
  if (Array.isArray(value)) return `[${value.map(formatOptions).join(', ')}]`;
  if (typeof value !== 'object' || value === null) return String(value);
  const entries = Object.entries(value).filter(([, each]) => each !== undefined);
  return `{ ${entries.map(([key, each]) => `${key}: ${formatOptions(each)}`).join(', ')} }`;
}
