export type { DomainColumnOptions } from './column-options.js';
export { DomainColumn } from './domain-column.js';
export { domainTransformer, type DomainTransformerOptions } from './domain-transformer.js';
export { InUnits } from './in-units.js';
export type { InvalidRow } from '../../src/storage/binding/results.js';
export { findInvalidRows } from './invalid-rows.js';
export { sumOf } from './sum-of.js';
export { withDomains } from './with-domains.js';
