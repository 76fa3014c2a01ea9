import { type ColumnOptions, getMetadataArgsStorage } from 'typeorm';
import type { Descriptor } from '../src/domain/descriptor.js';
import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { Domain } from '../src/domain/types.js';
import { FIELD_OPTIONS, type FieldOptions, type Model } from '../src/model/field.js';
import {
  findKeyProblem,
  findOptionProblem,
  pickOptions,
  STORING_OPTIONS,
} from '../src/orm/shared/column-options.js';
import { ormFormOf } from '../src/orm/shared/forms.js';
import { companionName, type CompanionRole, companionsOf } from '../src/storage/index.js';
import { DomainField } from './domain-field.js';
import type { FieldDecorator, FieldValue, ItemOf } from './field-types.js';
import { createMemberDecorator } from './member-decorator.js';
import { type DomainColumnOptions, LIBRARY_OPTIONS, PASSED } from '../src/orm/typeorm/column-options.js';
import {
  type ColumnDeclaration,
  companionOptionsOf,
  DeclarationCarrier,
  DOMAIN_COLUMN_TYPE,
} from '../src/orm/typeorm/column-declaration.js';

const KNOWN_OPTIONS: readonly string[] = [...FIELD_OPTIONS, ...PASSED, ...LIBRARY_OPTIONS];

/**
 * Declares a TypeORM entity property that stores a domain value. It applies `@DomainField` and adds the column or
 * columns that the domain needs. Wrap the data source in `withDomains`.
 * @throws `invalid_declaration` if the domain can't be stored with these options.
 */
export function DomainColumn<
  Target extends Domain,
  const Options extends DomainColumnOptions = DomainColumnOptions,
>(
  domain: Target,
  options?: Options & Record<Exclude<keyof Options, keyof DomainColumnOptions>, never>,
): FieldDecorator<FieldValue<ItemOf<Target>, Options>> {
  return createMemberDecorator('@DomainColumn', ({ owner, name, kind }) => {
    const given: DomainColumnOptions = options ?? {};
    const label = `${owner.name}.${name}`;
    const storage = { ...pickOptions(given, STORING_OPTIONS), label, folded: given.unique };
    const companions = companionsOf(domain, storage);
    const problem =
      kind === 'property'
        ? findColumnProblem(domain.descriptor, given, companions)
        : '@DomainColumn goes on a property';
    if (problem !== undefined) throw invalidDeclaration(label, problem);

    (DomainField(domain, toFieldOptions(given) as never) as PropertyDecorator)(
      owner.prototype as object,
      name,
    );
    declareColumns(owner, name, { owner, domain, options: given, storage }, companions);
  });
}

function toFieldOptions(options: DomainColumnOptions): FieldOptions {
  const { name, wireName, generated = false, asExpression, ...rest } = options;
  return {
    ...pickOptions(rest, FIELD_OPTIONS),
    ...(wireName !== undefined && { name: wireName }),
    ...((generated !== false || asExpression !== undefined) && { readOnly: true }),
  };
}

function findColumnProblem(
  descriptor: Descriptor,
  options: DomainColumnOptions,
  companions: readonly CompanionRole[],
): string | undefined {
  const { generated, primary, optional, nullable, unique, each } = options;
  const shared = findOptionProblem(descriptor, options, KNOWN_OPTIONS, companions, unique === true);
  if (shared !== undefined) return shared;
  const generation = generated === 'uuid' ? 'uuid' : 'increment';
  if (typeof generated === 'string' && (each === true || ormFormOf(descriptor).generation !== generation)) {
    return "generated is 'uuid' for a Uuid, and 'increment' or 'identity' for an Integer";
  }
  if (primary === true && (optional === true || nullable === true)) return 'a primary key is always there';
  return primary === true ? findKeyProblem(descriptor, options.each) : undefined;
}

function declareColumns(
  target: Model,
  property: string,
  declaration: ColumnDeclaration,
  companions: readonly CompanionRole[],
): void {
  const { columns, uniques, generations } = getMetadataArgsStorage();
  const { options, domain } = declaration;
  const { generated = false, sqlDefault, optional = false, nullable = false } = options;
  const add = (propertyName: string, role: DeclarationCarrier['role'], own: ColumnOptions): void => {
    const mayBeNull = (optional || nullable) && domain.descriptor.nullable;
    const shared = {
      nullable: mayBeNull,
      type: DOMAIN_COLUMN_TYPE,
      transformer: new DeclarationCarrier(declaration, role),
    };
    columns.push({ target, propertyName, mode: 'regular', options: { ...own, ...shared } });
  };

  add(property, 'value', {
    ...pickOptions(options, PASSED),
    ...(sqlDefault !== undefined && { default: () => sqlDefault }),
  });
  for (const role of companions) {
    add(companionName(property, role), role, {
      ...pickOptions(options, ['insert', 'update']),
      ...pickOptions(companionOptionsOf(options, role), ['name', 'collation', 'comment']),
      select: false,
    });
  }
  if (options.unique === true) {
    const others = companions.map((role) => companionName(property, role));
    uniques.push({ target, columns: companions.includes('folded') ? others : [property, ...others] });
  }
  if (generated !== false) {
    const { generation } = ormFormOf(domain.descriptor);
    generations.push({
      target,
      propertyName: property,
      strategy: (generated === true ? generation : generated) as 'uuid',
    });
  }
}
