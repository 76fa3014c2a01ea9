export type { RowColumnOptions, RowsOptions } from './options.js';
export { rowsOf } from './rows-of.js';
export type { Row, RowColumn, RowMapper } from './types.js';
