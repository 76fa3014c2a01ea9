import { type EntitySchemaColumnOptions, getMetadataArgsStorage } from 'typeorm';
import { invalidDeclaration } from '../src/domain/errors/issues.js';
import type { Domain } from '../src/domain/types.js';
import { createFieldSpec, type FieldOptions } from '../src/model/field.js';
import type { DomainColumnOptions } from '../src/orm/typeorm/column-options.js';
import { planColumn } from '../src/orm/typeorm/column-plan.js';
import {
  createSchemaColumn,
  type DomainSchemaColumnOptions,
} from '../src/orm/typeorm/metadata/entity-schemas.js';
import { addValueColumn, combineFieldOptions } from '../src/orm/typeorm/metadata/other-decorators.js';
import { registerField } from './domain-field.js';
import type { FieldDecorator, FieldValue, ItemOf } from './field-types.js';
import { createMemberDecorator } from './member-decorator.js';

/**
 * Declares a TypeORM entity property that stores a domain value. It applies `@DomainField` and adds the column or
 * columns that the domain needs. It works beside TypeORM's audit decorators, such as `@CreateDateColumn`. Wrap the data
 * source in `withDomains`.
 * @throws `invalid_declaration` if the domain can't be stored with these options.
 */
export function DomainColumn<
  Target extends Domain,
  const Options extends DomainColumnOptions = DomainColumnOptions,
>(
  domain: Target,
  options?: Options & Record<Exclude<keyof Options, keyof DomainColumnOptions>, never>,
): FieldDecorator<FieldValue<ItemOf<Target>, Options>> {
  return createMemberDecorator('@DomainColumn', ({ owner: target, name, kind }) => {
    if (kind !== 'property')
      throw invalidDeclaration(`${target.name}.${name}`, '@DomainColumn goes on a property');
    const plan = planColumn(target, name, domain, options ?? {});
    const property = { target, propertyName: name };
    const spec = createFieldSpec(target.name, name, domain, plan.field, false);
    let combined: FieldOptions | undefined;
    let isDecorating = true;
    registerField(target, {
      ...spec,
      // Decorators above this one have not run yet, so their effect is worked out when the model is first used.
      get options() {
        return isDecorating ? spec.options : (combined ??= combineFieldOptions(property, spec.options));
      },
    });
    isDecorating = false;

    const { columns, uniques, generations } = getMetadataArgsStorage();
    addValueColumn(property, plan);
    for (const [propertyName, companion] of plan.companions)
      columns.push({ target, propertyName, mode: 'regular', options: companion });
    if (plan.unique) uniques.push({ target, columns: plan.unique });
    if (plan.generation !== undefined) generations.push({ ...property, strategy: plan.generation as 'uuid' });
  });
}

/**
 * Declares a column of an `EntitySchema` that stores a domain value, as `@DomainColumn` does for a class. Wrap the data
 * source in `withDomains`. Its start-up throws `invalid_declaration` if the domain can't be stored with these options.
 * @example new EntitySchema<Order>({ name: 'Order', columns: { total: domainColumn(Money), ... } })
 */
export function domainColumn(
  domain: Domain,
  options: DomainSchemaColumnOptions = {},
): EntitySchemaColumnOptions {
  return createSchemaColumn({
    domain,
    options,
    declareField: (owner, property, field) =>
      registerField(owner, createFieldSpec(owner.name, property, domain, field, false)),
  });
}
