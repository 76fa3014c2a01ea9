// Combines a domain column with one of TypeORM's audit roles. The table's column stays as TypeORM would make it.
import type { ColumnOptions } from 'typeorm';
import { tryRead } from '../../../domain/errors/error.js';
import { invalidDeclaration } from '../../../domain/errors/issues.js';
import { read } from '../../../domain/read.js';
import type { Domain } from '../../../domain/types.js';
import type { FieldOptions } from '../../../model/field.js';
import { type AuditRole, DeclarationCarrier, DOMAIN_COLUMN_TYPE } from '../column-declaration.js';
import { PASSED } from '../column-options.js';
import type { ColumnPlan } from '../column-plan.js';
import { typeOrmFormOf } from '../forms.js';

/** The name of each role in messages. */
const ROLE_NAMES: Readonly<Record<AuditRole, string>> = {
  createDate: 'a creation time',
  updateDate: 'an update time',
  deleteDate: 'a deletion time',
  version: 'a version',
};

export const AUDIT_ROLES = Object.keys(ROLE_NAMES) as readonly AuditRole[];

const BOUNDS = ['min', 'exclusiveMin', 'max', 'exclusiveMax'];
const LAST_VERSION = 2 ** 31 - 1;

/** The field of an audit column is read-only, because a client must not set it. */
export function auditFieldOptions(field: FieldOptions, role: AuditRole, given: ColumnOptions): FieldOptions {
  const mayBeNull = role === 'deleteDate' || given.nullable === true;
  return { ...field, readOnly: true, ...(mayBeNull && field.optional !== true && { nullable: true }) };
}

/**
 * Returns TypeORM's options for an audit column. `given` are the options of TypeORM's own decorator. Throws
 * `invalid_declaration` if the domain or the options don't suit the role.
 */
export function auditColumnOptions(plan: ColumnPlan, role: AuditRole, given: ColumnOptions): ColumnOptions {
  const { declaration, value } = plan;
  const problem = findDomainProblem(plan, role) ?? findOptionProblem(plan, role, given);
  if (problem !== undefined) throw invalidDeclaration(declaration.storage.label, problem);
  const { type, precision, nullable = false } = declaration.options;
  const defined = Object.entries(given).filter(([, option]) => option !== undefined);
  const audit = { role, type: given.type ?? type };
  return {
    ...value,
    ...(precision !== undefined && { precision }),
    nullable: nullable || given.default === null,
    ...Object.fromEntries(defined),
    type: DOMAIN_COLUMN_TYPE,
    transformer: new DeclarationCarrier({ ...declaration, audit }, 'value'),
  };
}

/** SQL adds 1 to a version without validating it, so the domain must allow every number that the column can reach. */
function allowsEveryVersion(domain: Domain): boolean {
  return (
    domain.descriptor.rules.every(({ kind }) => BOUNDS.includes(kind)) &&
    tryRead(() => [1, LAST_VERSION].map((version) => read(domain, version, 'stored'))).success
  );
}

function findDomainProblem({ declaration }: ColumnPlan, role: AuditRole): string | undefined {
  const { domain, options } = declaration;
  const { name, nullable } = domain.descriptor;
  const [audit, wanted] = role === 'version' ? ['version', 'Integer'] : ['time', 'Timestamp'];
  if (options.each === true) return `${ROLE_NAMES[role]} is one ${wanted}. Remove each`;
  if (typeOrmFormOf(domain.descriptor).audit !== audit)
    return `${ROLE_NAMES[role]} can't be ${name}. Use ${wanted}, or a domain of it`;
  if (role === 'deleteDate' && !nullable)
    return `${name} is never null, but a deletion time is. Use Timestamp`;
  return role === 'version' && !allowsEveryVersion(domain)
    ? `a version counts from 1 to ${LAST_VERSION} in SQL, which does not check the rules of ${name}. Use Integer`
    : undefined;
}

function findOptionProblem(plan: ColumnPlan, role: AuditRole, given: ColumnOptions): string | undefined {
  const { options } = plan.declaration;
  if (given.transformer !== undefined) return 'the domain converts its values. Remove the transformer';
  const unused = (['default', 'generated', 'asExpression'] as const).find(
    (key) => options[key] !== undefined,
  );
  if (unused !== undefined) return `${ROLE_NAMES[role]} is set for you. Remove ${unused}`;
  if (options.sqlDefault !== undefined && given.default !== undefined)
    return 'it has both default and sqlDefault. Remove one';
  const repeated = ([...PASSED, 'type', 'precision', 'nullable'] as const).find(
    (key) => options[key] !== undefined && given[key] !== undefined && options[key] !== given[key],
  );
  return repeated && `it has two different values for ${repeated}. Remove one`;
}
