export type { DomainColumnOptions } from '../src/orm/typeorm/column-options.js';
export { DomainColumn, domainColumn } from './domain-column.js';
export type { DomainSchemaColumnOptions } from '../src/orm/typeorm/metadata/entity-schemas.js';
export { domainTransformer, type DomainTransformerOptions } from '../src/orm/typeorm/domain-transformer.js';
export { InUnits } from '../src/orm/typeorm/in-units.js';
export type { InvalidRow } from '../src/orm/shared/results.js';
export { findInvalidRows } from '../src/orm/typeorm/invalid-rows.js';
export { sumOf } from '../src/orm/typeorm/sum-of.js';
export { withDomains } from '../src/orm/typeorm/with-domains.js';
