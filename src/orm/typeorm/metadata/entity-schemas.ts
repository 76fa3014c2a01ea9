// Expands each `domainColumn` of an `EntitySchema` into the columns and constraints that it needs. A data source builds
// its entities from the expanded copies, so the user's schemas are not changed.
import {
  type ColumnOptions,
  type DataSource,
  EntitySchema,
  type EntitySchemaColumnOptions,
  type ValueTransformer,
} from 'typeorm';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import type { Domain } from '../../../domain/types.js';
import type { FieldOptions, Model } from '../../../model/field.js';
import { AUDIT_ROLES, auditColumnOptions, auditFieldOptions } from '../audit/audit-options.js';
import { type AuditRole, DOMAIN_COLUMN_TYPE } from '../column-declaration.js';
import type { DomainColumnOptions } from '../column-options.js';
import { type ColumnPlan, planColumn } from '../column-plan.js';

/** Options for `domainColumn`: those of `@DomainColumn`, and TypeORM's flags for audit columns. */
export interface DomainSchemaColumnOptions
  extends DomainColumnOptions, Pick<EntitySchemaColumnOptions, AuditRole> {}

type FileLoader = typeof import('typeorm/util/DirectoryExportedClassesLoader.js');

interface SchemaColumn {
  readonly domain: Domain;
  readonly options: DomainSchemaColumnOptions;
  /** Applies `@DomainField`, which this folder can't import. */
  readonly declareField: (owner: Model, property: string, options: FieldOptions) => void;
}

/** The key is the column's transformer, which survives when the user spreads the column into another object. */
const schemaColumns = new WeakMap<object, SchemaColumn>();

export function createSchemaColumn(column: SchemaColumn): EntitySchemaColumnOptions {
  const transformer: ValueTransformer = { to: (value: unknown) => value, from: (value: unknown) => value };
  schemaColumns.set(transformer, column);
  return { type: DOMAIN_COLUMN_TYPE, transformer };
}

/** Calls `build` while the data source's entities are replaced by expanded ones. */
export async function withExpandedSchemas(source: DataSource, build: () => Promise<void>): Promise<void> {
  const { options } = source;
  const listed: unknown[] = Object.values(options.entities ?? []);
  const patterns = listed.filter((each) => typeof each === 'string');
  // Files that a pattern matches may export schemas, and TypeORM would load them too late.
  const loaded = patterns.length > 0 ? await importEntityFiles(source, patterns) : [];
  const all = [...new Set([...listed.filter((each) => typeof each !== 'string'), ...loaded])];
  const expanded = all.map((each) => (typeof each === 'object' ? expandSchema(each as EntitySchema) : each));
  Object.assign(source, { options: { ...options, entities: expanded } });
  try {
    await build();
  } finally {
    Object.assign(source, { options });
  }
}

/** The path is a variable so that bundlers leave the import alone: the loader needs Node, and bundles have no patterns. */
async function importEntityFiles({ logger }: DataSource, patterns: string[]): Promise<unknown[]> {
  const path = 'typeorm/util/DirectoryExportedClassesLoader.js';
  const loader = (await import(/* @vite-ignore */ /* webpackIgnore: true */ path)) as FileLoader;
  return loader.importClassesFromDirectories(logger, patterns);
}

function expandSchema({ options }: EntitySchema): EntitySchema {
  // The fields go on a class of their own, because the schema may have no target, or one with fields already.
  // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- It only carries metadata.
  const owner = Object.defineProperty(class {}, 'name', { value: options.name });
  const columns: Record<string, EntitySchemaColumnOptions | undefined> = {};
  const uniques = [...(options.uniques ?? [])];
  for (const [property, given] of Object.entries(options.columns)) {
    if (given?.type !== DOMAIN_COLUMN_TYPE && !schemaColumns.has(given?.transformer ?? {})) {
      columns[property] = given;
      continue;
    }
    const [plan, value] = expandColumn(owner, property, given as EntitySchemaColumnOptions);
    columns[property] = value;
    for (const [name, companion] of plan.companions) {
      if (name in options.columns) {
        const advice = "Rename that property, and share its column by from: { currency: '<property>' }";
        throw invalidDeclaration(plan.declaration.storage.label, `it needs the name ${name}. ${advice}`);
      }
      columns[name] = companion as EntitySchemaColumnOptions;
    }
    if (plan.unique) uniques.push({ columns: plan.unique });
  }
  const embeddeds = Object.entries(options.embeddeds ?? {}).map(([property, embedded]) => {
    // TypeORM reports a missing schema itself.
    const schema = embedded.schema as EntitySchema | undefined;
    return [property, Object.assign({}, embedded, schema && { schema: expandSchema(schema) })] as const;
  });
  return new EntitySchema(
    Object.assign({}, options, { columns, uniques, embeddeds: Object.fromEntries(embeddeds) }),
  );
}

/** Options that are spread beside a `domainColumn` count as those of TypeORM's decorator beside `@DomainColumn`. */
function expandColumn(
  owner: Model,
  property: string,
  { type, transformer, foreignKey, ...spread }: EntitySchemaColumnOptions & { foreignKey?: unknown },
): [ColumnPlan, EntitySchemaColumnOptions] {
  const refuse = (problem: string): Error => invalidDeclaration(`${owner.name}.${property}`, problem);
  const declared = schemaColumns.get(transformer ?? {});
  if (declared === undefined) throw refuse('the domain converts its values. Remove the transformer');
  const [role, otherRole] = AUDIT_ROLES.filter((each) => (spread[each] ?? declared.options[each]) === true);
  if (otherRole !== undefined) throw refuse(`it can't be both ${role} and ${otherRole}. Keep one of them`);
  const given: ColumnOptions = { ...withoutRoles(spread), ...(type !== DOMAIN_COLUMN_TYPE && { type }) };
  const [ignored] = role === undefined ? Object.keys(given) : [];
  if (ignored !== undefined) throw refuse(`${ignored} is beside domainColumn. Put it in its options`);

  const plan = planColumn(owner, property, declared.domain, withoutRoles(declared.options));
  declared.declareField(owner, property, role ? auditFieldOptions(plan.field, role, given) : plan.field);
  const value = {
    ...(role ? auditColumnOptions(plan, role, given) : plan.value),
    ...(role && role !== 'version' && { [role]: true }),
    generated: plan.generation,
    foreignKey,
  };
  return [plan, value as EntitySchemaColumnOptions];
}

function withoutRoles(options: object): object {
  return Object.fromEntries(
    Object.entries(options).filter(([key]) => !AUDIT_ROLES.includes(key as AuditRole)),
  );
}
