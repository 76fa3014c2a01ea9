import { Property, type Type } from '@mikro-orm/core';
import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { Domain } from '../src/domain/types.js';
import { keyProblem, optionProblem, picked, STORING_OPTIONS } from '../src/orm/shared/declaring.js';
import { FIELD_OPTIONS, type FieldOptions, fieldSpec } from '../src/model/field.js';
import { companionsOf } from '../src/storage/index.js';
import { DomainField } from './domain-field.js';
import type { FieldDecorator, FieldValue, ItemOf } from './field-types.js';
import { memberDecorator } from './member-decorator.js';
import { Unbound } from '../src/orm/mikro-orm/domain-type.js';
import { type DomainPropertyOptions, OWN, PASSED } from '../src/orm/mikro-orm/property-options.js';

const KNOWN: readonly string[] = [...FIELD_OPTIONS, ...STORING_OPTIONS, ...PASSED, ...OWN];

function fieldOptions({ name, wireName, generated, ...rest }: DomainPropertyOptions): FieldOptions {
  return {
    ...picked(rest, FIELD_OPTIONS),
    ...(wireName !== undefined && { name: wireName }),
    ...(generated === true && { readOnly: true }),
  };
}

function propertyFor(
  label: string,
  domain: Domain,
  options: DomainPropertyOptions,
): { type: Type<unknown, unknown> } {
  const { name, unique = false, primary = false, optional = false, nullable = false, sqlDefault } = options;
  const companions = companionsOf(domain, { ...options, label, folded: unique });
  const problem =
    optionProblem(domain.descriptor, options, KNOWN, companions, unique) ??
    (primary && (optional || nullable) ? 'a primary key is always there' : undefined) ??
    (primary ? keyProblem(domain.descriptor, options.each) : undefined) ??
    (sqlDefault !== undefined && companions.length > 0
      ? 'sqlDefault fills only one column. Use default'
      : undefined);
  if (problem !== undefined) throw invalidDeclaration(label, problem);
  return {
    ...picked(options, PASSED),
    ...(name !== undefined && { fieldName: name }),
    ...(sqlDefault !== undefined && { defaultRaw: sqlDefault }),
    ...((optional || nullable) && domain.descriptor.nullable && { nullable: true }),
    type: new Unbound(() => ({ domain, options })),
  };
}

/**
 * `@DomainField` and the domain's column or columns, in one. The configuration needs `withDomains`.
 * @throws `invalid_declaration` if the domain can't be stored as the options ask.
 */
export function DomainProperty<
  Target extends Domain,
  const Options extends DomainPropertyOptions = DomainPropertyOptions,
>(
  domain: Target,
  options?: Options & Record<Exclude<keyof Options, keyof DomainPropertyOptions>, never>,
): FieldDecorator<FieldValue<ItemOf<Target>, Options>> {
  return memberDecorator('@DomainProperty', ({ owner, name, kind }) => {
    const label = `${owner.name}.${name}`;
    if (kind !== 'property') throw invalidDeclaration(label, '@DomainProperty goes on a property');
    const property = propertyFor(label, domain, options ?? {});
    const prototype = owner.prototype as object;
    (DomainField(domain, fieldOptions(options ?? {}) as never) as PropertyDecorator)(prototype, name);
    (Property(property) as PropertyDecorator)(prototype, name);
  });
}

/**
 * The same, as an entry of an `EntitySchema`'s `properties`. It declares no field for `decode`.
 * @throws `invalid_declaration` if the domain can't be stored as the options ask.
 */
export function domainProperty(
  domain: Domain,
  options: DomainPropertyOptions = {},
): { type: Type<unknown, unknown> } {
  const property = propertyFor('a property', domain, options);
  fieldSpec('an EntitySchema', 'properties', domain, fieldOptions(options), false);
  return property;
}
