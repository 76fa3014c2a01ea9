import { type ColumnOptions, getMetadataArgsStorage } from 'typeorm';
import type { Descriptor } from '../src/domain/descriptor.js';
import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { Domain } from '../src/domain/types.js';
import { FIELD_OPTIONS, type FieldOptions, type Model } from '../src/model/field.js';
import { keyProblem, optionProblem, picked } from '../src/orm/shared/declaring.js';
import { companionName, type CompanionRole, companionsOf } from '../src/storage/index.js';
import { DomainField } from './domain-field.js';
import type { FieldDecorator, FieldValue, ItemOf } from './field-types.js';
import { memberDecorator } from './member-decorator.js';
import { type DomainColumnOptions, OWN, PASSED } from '../src/orm/typeorm/column-options.js';
import { companionOptions, type Declared, MARKER, Tag } from '../src/orm/typeorm/declared.js';

const KNOWN: readonly string[] = [...FIELD_OPTIONS, ...PASSED, ...OWN];

/**
 * `@DomainField` and the domain's column or columns, in one. The data source needs `withDomains`.
 * @throws `invalid_declaration` if the domain can't be stored as the options ask.
 */
export function DomainColumn<
  Target extends Domain,
  const Options extends DomainColumnOptions = DomainColumnOptions,
>(
  domain: Target,
  options?: Options & Record<Exclude<keyof Options, keyof DomainColumnOptions>, never>,
): FieldDecorator<FieldValue<ItemOf<Target>, Options>> {
  return memberDecorator('@DomainColumn', ({ owner, name, kind }) => {
    const given: DomainColumnOptions = options ?? {};
    const { each, minItems, maxItems, store, singleColumn, type, length, precision, scale } = given;
    const label = `${owner.name}.${name}`;
    const sizes = { type, length, precision, scale };
    const storage = { label, each, minItems, maxItems, store, singleColumn, folded: given.unique, ...sizes };
    const companions = companionsOf(domain, storage);
    const problem =
      kind === 'property'
        ? problemOf(domain.descriptor, given, companions)
        : '@DomainColumn goes on a property';
    if (problem !== undefined) throw invalidDeclaration(label, problem);

    (DomainField(domain, fieldOptions(given) as never) as PropertyDecorator)(owner.prototype as object, name);
    declareColumns(owner, name, { owner, domain, options: given, storage }, companions);
  });
}

function fieldOptions(options: DomainColumnOptions): FieldOptions {
  const { name, wireName, generated = false, asExpression, ...rest } = options;
  return {
    ...picked(rest, FIELD_OPTIONS),
    ...(wireName !== undefined && { name: wireName }),
    ...((generated !== false || asExpression !== undefined) && { readOnly: true }),
  };
}

function problemOf(
  descriptor: Descriptor,
  options: DomainColumnOptions,
  companions: readonly CompanionRole[],
): string | undefined {
  const { generated, primary, optional, nullable, unique, each } = options;
  const shared = optionProblem(descriptor, options, KNOWN, companions, unique === true);
  if (shared !== undefined) return shared;
  const form = generated === 'uuid' ? 'uuid' : 'integer';
  if (typeof generated === 'string' && (each === true || descriptor.form !== form)) {
    return "generated is 'uuid' for a Uuid, and 'increment' or 'identity' for an Integer";
  }
  if (primary === true && (optional === true || nullable === true)) return 'a primary key is always there';
  return primary === true ? keyProblem(descriptor, options.each) : undefined;
}

function declareColumns(
  target: Model,
  property: string,
  declared: Declared,
  companions: readonly CompanionRole[],
): void {
  const { columns, uniques, generations } = getMetadataArgsStorage();
  const { options, domain } = declared;
  const { generated = false, sqlDefault, optional = false, nullable = false } = options;
  const add = (propertyName: string, role: Tag['role'], own: ColumnOptions): void => {
    const mayBeNull = (optional || nullable) && domain.descriptor.nullable;
    const shared = { nullable: mayBeNull, type: MARKER, transformer: new Tag(declared, role) };
    columns.push({ target, propertyName, mode: 'regular', options: { ...own, ...shared } });
  };

  add(property, 'value', {
    ...picked(options, PASSED),
    ...(sqlDefault !== undefined && { default: () => sqlDefault }),
  });
  for (const role of companions) {
    add(companionName(property, role), role, {
      ...picked(options, ['insert', 'update']),
      ...picked(companionOptions(options, role), ['name', 'collation', 'comment']),
      select: false,
    });
  }
  if (options.unique === true) {
    const others = companions.map((role) => companionName(property, role));
    uniques.push({ target, columns: companions.includes('folded') ? others : [property, ...others] });
  }
  if (generated !== false) {
    const usual = domain.descriptor.form === 'uuid' ? 'uuid' : 'increment';
    generations.push({
      target,
      propertyName: property,
      strategy: (generated === true ? usual : generated) as 'uuid',
    });
  }
}
