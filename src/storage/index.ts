// The parts of storage that the ORM bindings use. No public entry point exports them.
export {
  type Column,
  type ColumnType,
  companionName,
  type CompanionRole,
  type Dialect,
  sqlType,
  type StorageOptions,
  type Stored,
} from './column.js';
export { compares, hasItems, isBetween, isInUnits, isLike, isOneOf, not, orderOf } from './conditions.js';
export { failure, isFailure } from './failure.js';
export type { Inequality } from './forms/form.js';
export { notStorable, ofProperty, ofStoredValue, sharedClash } from './issues.js';
export type { Held, ListTest } from './forms/json-form.js';
export {
  allOf,
  anyOf,
  column,
  literal,
  parameter,
  render,
  sql,
  type Sql,
  type SqlPart,
  VALUE,
} from './sql.js';
export { companionsOf, type Storage, storageOf } from './storage.js';
export { type SumQuery, sumOf, type Total } from './sums.js';
