export type { InvalidRow } from '../src/orm/shared/results.js';
export { DomainProperty, domainProperty } from './domain-property.js';
export { findInvalidRows } from '../src/orm/mikro-orm/invalid-rows.js';
export { domainType, type DomainTypeOptions } from '../src/orm/mikro-orm/plain-type.js';
export type { DomainPropertyOptions } from '../src/orm/mikro-orm/property-options.js';
export { sumOf } from '../src/orm/mikro-orm/sum-of.js';
export { withDomains } from '../src/orm/mikro-orm/with-domains.js';
