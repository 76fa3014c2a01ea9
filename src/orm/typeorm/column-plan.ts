// Validates the options of a domain column, and lists the TypeORM columns that it needs. `@DomainColumn` and
// `domainColumn` share this.
import type { ColumnOptions } from 'typeorm';
import type { Descriptor } from '../../domain/descriptor.js';
import { invalidDeclaration } from '../../domain/errors/issues.js';
import type { Domain } from '../../domain/types.js';
import { FIELD_OPTIONS, type FieldOptions, type Model } from '../../model/field.js';
import { companionName, type CompanionRole, companionsOf } from '../../storage/index.js';
import { findKeyProblem, findOptionProblem, pickOptions, STORING_OPTIONS } from '../shared/column-options.js';
import { ormFormOf } from '../shared/forms.js';
import {
  type ColumnDeclaration,
  companionOptionsOf,
  DeclarationCarrier,
  DOMAIN_COLUMN_TYPE,
} from './column-declaration.js';
import { type DomainColumnOptions, LIBRARY_OPTIONS, PASSED } from './column-options.js';

const KNOWN_OPTIONS: readonly string[] = [...FIELD_OPTIONS, ...PASSED, ...LIBRARY_OPTIONS];

export interface ColumnPlan {
  readonly declaration: ColumnDeclaration;
  readonly field: FieldOptions;
  /** TypeORM's options for the value column. */
  readonly value: ColumnOptions;
  /** TypeORM's options for each companion column, by its property name. */
  readonly companions: ReadonlyMap<string, ColumnOptions>;
  /** The properties of the unique constraint, if there is one. */
  readonly unique: string[] | undefined;
  /** TypeORM's generation strategy, if the column is generated. */
  readonly generation: string | undefined;
}

/** Throws `invalid_declaration` if the domain can't be stored with these options. */
export function planColumn(
  owner: Model,
  property: string,
  domain: Domain,
  options: DomainColumnOptions,
): ColumnPlan {
  const label = `${owner.name}.${property}`;
  const storage = { ...pickOptions(options, [...STORING_OPTIONS, 'array']), label, folded: options.unique };
  const roles = companionsOf(domain, storage);
  const problem = findColumnProblem(domain.descriptor, options, roles);
  if (problem !== undefined) throw invalidDeclaration(label, problem);

  const declaration = { owner, domain, options, storage };
  const { generated = false, sqlDefault, optional = false, nullable = false } = options;
  const sharedOptions = (role: DeclarationCarrier['role']): ColumnOptions => ({
    nullable: (optional || nullable) && domain.descriptor.nullable,
    type: DOMAIN_COLUMN_TYPE,
    transformer: new DeclarationCarrier(declaration, role),
  });
  const companions = new Map(
    roles.map((role) => [
      companionName(property, role),
      {
        ...pickOptions(options, ['insert', 'update']),
        ...pickOptions(companionOptionsOf(options, role), ['name', 'collation', 'comment']),
        select: false,
        ...sharedOptions(role),
      },
    ]),
  );
  const uniqueProperties = [...(roles.includes('folded') ? [] : [property]), ...companions.keys()];
  const generation = generated === true ? ormFormOf(domain.descriptor).generation : generated;
  return {
    declaration,
    field: toFieldOptions(options),
    value: {
      ...pickOptions(options, PASSED),
      ...(sqlDefault !== undefined && { default: () => sqlDefault }),
      ...sharedOptions('value'),
    },
    companions,
    unique: options.unique === true ? uniqueProperties : undefined,
    generation: generation === false ? undefined : generation,
  };
}

function toFieldOptions(options: DomainColumnOptions): FieldOptions {
  const { name, wireName, generated = false, asExpression, ...rest } = options;
  return {
    ...pickOptions(rest, FIELD_OPTIONS),
    ...(wireName !== undefined && { name: wireName }),
    ...((generated !== false || asExpression !== undefined) && { readOnly: true }),
  };
}

/** Returns the reason why a TypeORM generation strategy does not suit a domain, or `undefined` if it does. */
export function findGenerationProblem(
  descriptor: Descriptor,
  { each }: DomainColumnOptions,
  strategy: string,
): string | undefined {
  const generation = strategy === 'identity' ? 'increment' : strategy;
  return each === true || ormFormOf(descriptor).generation !== generation
    ? "generated is 'uuid' for a Uuid, and 'increment' or 'identity' for an Integer"
    : undefined;
}

function findColumnProblem(
  descriptor: Descriptor,
  options: DomainColumnOptions,
  companions: readonly CompanionRole[],
): string | undefined {
  const { generated, primary, optional, nullable, unique } = options;
  const problem =
    findOptionProblem(descriptor, options, KNOWN_OPTIONS, companions, unique === true) ??
    (typeof generated === 'string' ? findGenerationProblem(descriptor, options, generated) : undefined);
  if (problem !== undefined || primary !== true) return problem;
  if (optional === true || nullable === true) return 'a primary key is always there';
  return findKeyProblem(descriptor, options.each);
}
