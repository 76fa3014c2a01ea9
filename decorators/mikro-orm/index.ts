export type { InvalidRow } from '../../src/storage/binding/results.js';
export { DomainProperty, domainProperty } from './domain-property.js';
export { findInvalidRows } from './invalid-rows.js';
export type { DomainPropertyOptions } from './property-options.js';
export { sumOf } from './sum-of.js';
export { withDomains } from './with-domains.js';
