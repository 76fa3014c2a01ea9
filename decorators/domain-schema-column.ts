import type { EntitySchemaColumnOptions } from 'typeorm';
import type { Domain } from '../src/domain/types.js';
import { createFieldSpec } from '../src/model/field.js';
import {
  createSchemaColumn,
  type DomainSchemaColumnOptions,
} from '../src/orm/typeorm/metadata/entity-schemas.js';
import { registerField } from './domain-field.js';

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
