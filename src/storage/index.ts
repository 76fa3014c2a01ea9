// The parts of storage that the ORM bindings use. No public entry point exports them.
export {
  type Column,
  type ColumnType,
  companionName,
  type CompanionRole,
  type Dialect,
  formatSqlType,
  type StorageOptions,
  type ColumnValue,
} from './column.js';
export {
  comparisonCondition,
  listItemsCondition,
  betweenCondition,
  unitsCondition,
  likeCondition,
  oneOfCondition,
  negateCondition,
  sortKeysOf,
} from './conditions.js';
export { failingExpression, isFailingExpressionError } from './failure.js';
export type { Inequality, ListTest } from './forms/form.js';
export { INTEGER_BITS } from './forms/number-column.js';
export { isInfinity } from './forms/postgres-dates.js';
export { MYSQL_TEXT_BYTES } from './forms/text-column.js';
export { notStorable, propertyError, storedValueError, sharedUnitMismatch } from './issues.js';
export type { PropertyValue } from './forms/json-form.js';
export {
  allOf,
  anyOf,
  column,
  formatLiteral,
  parameter,
  renderSql,
  sql,
  type Sql,
  type SqlPart,
  VALUE,
} from './sql.js';
export { companionsOf, type Storage, storageOf } from './storage.js';
export { type SumQuery, buildSumQuery, type Total } from './sums.js';
export { isCurrencyOrUnit } from './unit-slots.js';
