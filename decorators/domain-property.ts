// MikroORM 7 has no `Property`. A named import would be a SyntaxError there, so the version check could not run.
import * as core from '@mikro-orm/core';
import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { Domain } from '../src/domain/types.js';
import {
  findKeyProblem,
  findOptionProblem,
  pickOptions,
  STORING_OPTIONS,
} from '../src/orm/shared/column-options.js';
import { FIELD_OPTIONS, type FieldOptions, createFieldSpec } from '../src/model/field.js';
import { companionsOf } from '../src/storage/index.js';
import { DomainField } from './domain-field.js';
import type { FieldDecorator, FieldValue, ItemOf } from './field-types.js';
import { createMemberDecorator } from './member-decorator.js';
import { PlaceholderType } from '../src/orm/mikro-orm/domain-type.js';
import {
  type DomainPropertyOptions,
  LIBRARY_OPTIONS,
  PASSED,
} from '../src/orm/mikro-orm/property-options.js';
import { requireMikroOrm } from '../src/orm/mikro-orm/version.js';

const KNOWN_OPTIONS: readonly string[] = [
  ...FIELD_OPTIONS,
  ...STORING_OPTIONS,
  ...PASSED,
  ...LIBRARY_OPTIONS,
];

function toFieldOptions({ name, wireName, generated, ...rest }: DomainPropertyOptions): FieldOptions {
  return {
    ...pickOptions(rest, FIELD_OPTIONS),
    ...(wireName !== undefined && { name: wireName }),
    ...(generated === true && { readOnly: true }),
  };
}

function toPropertyOptions(
  label: string,
  domain: Domain,
  options: DomainPropertyOptions,
): { type: core.Type<unknown, unknown> } {
  requireMikroOrm();
  const { name, unique = false, primary = false, optional = false, nullable = false, sqlDefault } = options;
  const companions = companionsOf(domain, { ...options, label, folded: unique });
  const problem =
    findOptionProblem(domain.descriptor, options, KNOWN_OPTIONS, companions, unique) ??
    (primary && (optional || nullable) ? 'a primary key is always there' : undefined) ??
    (primary ? findKeyProblem(domain.descriptor, options.each) : undefined) ??
    (sqlDefault !== undefined && companions.length > 0
      ? 'sqlDefault fills only one column. Use default'
      : undefined);
  if (problem !== undefined) throw invalidDeclaration(label, problem);
  return {
    ...pickOptions(options, PASSED),
    ...(name !== undefined && { fieldName: name }),
    ...(sqlDefault !== undefined && { defaultRaw: sqlDefault }),
    ...((optional || nullable) && domain.descriptor.nullable && { nullable: true }),
    type: new PlaceholderType(() => ({ domain, options })),
  };
}

/**
 * Declares a MikroORM entity property that stores a domain value. It applies `@DomainField` and adds the column or
 * columns that the domain needs. Wrap the configuration in `withDomains`.
 * @throws `invalid_declaration` if the domain can't be stored with these options.
 */
export function DomainProperty<
  Target extends Domain,
  const Options extends DomainPropertyOptions = DomainPropertyOptions,
>(
  domain: Target,
  options?: Options & Record<Exclude<keyof Options, keyof DomainPropertyOptions>, never>,
): FieldDecorator<FieldValue<ItemOf<Target>, Options>> {
  return createMemberDecorator('@DomainProperty', ({ owner, name, kind }) => {
    const label = `${owner.name}.${name}`;
    if (kind !== 'property') throw invalidDeclaration(label, '@DomainProperty goes on a property');
    const property = toPropertyOptions(label, domain, options ?? {});
    const prototype = owner.prototype as object;
    (DomainField(domain, toFieldOptions(options ?? {}) as never) as PropertyDecorator)(prototype, name);
    (core.Property(property) as PropertyDecorator)(prototype, name);
  });
}

/**
 * Declares a domain property in the `properties` of a MikroORM `EntitySchema`. Unlike `@DomainProperty`, it does not
 * declare a field for `decode`. Wrap the configuration in `withDomains`.
 * @throws `invalid_declaration` if the domain can't be stored with these options.
 */
export function domainProperty(
  domain: Domain,
  options: DomainPropertyOptions = {},
): { type: core.Type<unknown, unknown> } {
  const property = toPropertyOptions('a property', domain, options);
  createFieldSpec('an EntitySchema', 'properties', domain, toFieldOptions(options), false);
  return property;
}
