export { type DomainColumnOptions, mysqlDomain, pgDomain, sqliteDomain } from './domain-column.js';
export { domainType, type DomainTypeOptions } from './domain-type.js';
export { findInvalidRows } from './invalid-rows.js';
export type { InvalidRow } from '../shared/results.js';
export { sumOf } from './sum-of.js';
export { withDomains } from './with-domains.js';
