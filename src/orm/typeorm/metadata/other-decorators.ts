// TypeORM uses the first column that is declared for a property, and ignores the rest. So each of its decorators beside
// `@DomainColumn` is either combined with it here, or refused.
import { type ColumnOptions, type EntityMetadata, getMetadataArgsStorage } from 'typeorm';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import type { FieldOptions } from '../../../model/field.js';
import { AUDIT_ROLES, auditColumnOptions, auditFieldOptions } from '../audit/audit-options.js';
import { type AuditRole, DeclarationCarrier } from '../column-declaration.js';
import { type ColumnPlan, findGenerationProblem } from '../column-plan.js';

type ColumnArgs = ReturnType<typeof getMetadataArgsStorage>['columns'][number];
type Declared = Pick<ColumnArgs, 'target' | 'propertyName'>;

/** The value columns that `@DomainColumn` has added to TypeORM's metadata. */
const domainColumns = new WeakSet<object>();

const isDomainColumn = (args: object): boolean => domainColumns.has(args);

const isOn =
  ({ target, propertyName }: Declared) =>
  (other: Declared): boolean =>
    other.propertyName === propertyName && other.target === target;

const isAuditRole = (mode: string): mode is AuditRole => AUDIT_ROLES.includes(mode as AuditRole);

function otherColumnsOn(property: Declared): ColumnArgs[] {
  return getMetadataArgsStorage()
    .columns.filter(isOn(property))
    .filter((args) => !isDomainColumn(args) && !(args.options.transformer instanceof DeclarationCarrier));
}

/** Returns the options of a column's field, with the effect of TypeORM's decorators on the same property. */
export function combineFieldOptions(property: Declared, field: FieldOptions): FieldOptions {
  const [other] = otherColumnsOn(property);
  if (other && isAuditRole(other.mode)) return auditFieldOptions(field, other.mode, other.options);
  return getMetadataArgsStorage().generations.some(isOn(property)) ? { ...field, readOnly: true } : field;
}

/**
 * Adds a value column to TypeORM's metadata, ahead of any other column of its property. Decorators above this one have
 * not run yet, so the column's mode and options are worked out when TypeORM first reads them.
 */
export function addValueColumn(property: Declared, plan: ColumnPlan): void {
  const { columns } = getMetadataArgsStorage();
  let combined: Pick<ColumnArgs, 'mode' | 'options'> | undefined;
  const args: ColumnArgs = {
    ...property,
    get mode() {
      return (combined ??= combineColumns(property, plan)).mode;
    },
    get options() {
      return (combined ??= combineColumns(property, plan)).options;
    },
  };
  domainColumns.add(args);
  const index = columns.findIndex(isOn(property));
  columns.splice(index < 0 ? columns.length : index, 0, args);
}

function combineColumns(property: Declared, plan: ColumnPlan): Pick<ColumnArgs, 'mode' | 'options'> {
  const { domain, options, storage } = plan.declaration;
  const { generations, embeddeds } = getMetadataArgsStorage();
  const refuse = (problem: string): Error => invalidDeclaration(storage.label, problem);
  const others = otherColumnsOn(property);
  const strategies = new Set(generations.filter(isOn(property)).map(({ strategy }) => strategy));
  const [strategy] = strategies;

  if (embeddeds.some(isOn(property))) throw refuse('it is also embedded. Remove @Column(() => ...)');
  const unsupported = others.find(({ mode }) => !isAuditRole(mode));
  if (unsupported) throw refuse(adviceFor(unsupported.mode, unsupported.options, strategy));
  if (others.length + strategies.size > 1)
    throw refuse('it can be generated, or have one audit decorator, but not more. Keep one of them');
  const problem = strategy && findGenerationProblem(domain.descriptor, options, strategy);
  if (problem !== undefined) throw refuse(problem);

  const [other] = others;
  if (!other || !isAuditRole(other.mode)) return { mode: 'regular', options: plan.value };
  const mode = other.mode === 'version' ? 'regular' : other.mode;
  return { mode, options: auditColumnOptions(plan, other.mode, other.options) };
}

function adviceFor(mode: string, { primary }: ColumnOptions, strategy: string | undefined): string {
  if (mode !== 'regular')
    return "TypeORM's decorator for a virtual, tree or ObjectId column can't work beside @DomainColumn. Use @DomainField there, with domainTransformer";
  if (primary !== true)
    return "@Column or @ViewColumn can't work beside @DomainColumn. Remove it, and give its options to @DomainColumn";
  const type = strategy === 'uuid' ? '' : ", type: 'integer'";
  return strategy === undefined
    ? "@PrimaryColumn can't work beside @DomainColumn. Remove it, and give @DomainColumn { primary: true }"
    : `@PrimaryGeneratedColumn can't work beside @DomainColumn. Remove it, and give @DomainColumn { primary: true, generated: '${strategy}'${type} }`;
}

/** Refuses a property that has `@DomainColumn` in one class, and a decorator of TypeORM in its parent or subclass. */
export function validateInheritedColumns(entities: readonly EntityMetadata[]): void {
  const { columns, generations } = getMetadataArgsStorage();
  const classes = new Set(
    entities.flatMap(({ target, allEmbeddeds }) => [target, ...allEmbeddeds.map(({ type }) => type)]),
  );
  const nameOf = ({ target }: Declared): string => (typeof target === 'string' ? target : target.name);
  for (const owner of classes) {
    if (typeof owner !== 'function') continue;
    const declared = [...columns, ...generations].filter(
      ({ target }) => target === owner || Object.prototype.isPrototypeOf.call(target, owner),
    );
    const ours = declared.filter(isDomainColumn);
    for (const other of declared.filter((args) => !ours.some(isOn(args)))) {
      const column = ours.find(({ propertyName }) => propertyName === other.propertyName);
      if (column === undefined) continue;
      throw invalidDeclaration(
        `${owner.name}.${column.propertyName}`,
        `it has @DomainColumn in ${nameOf(column)} and a decorator of TypeORM in ${nameOf(other)}, and TypeORM would ignore one. Declare the column in one class`,
      );
    }
  }
}
