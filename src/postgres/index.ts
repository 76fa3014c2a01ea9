export type { Queryable } from './client.js';
export { createDomainSql, type DomainSql, type DomainSqlOptions, tableCheckSql } from './create.js';
export { type DatabaseMigration, diffDatabase, diffSnapshot, type Migration } from './diff.js';
export type { DomainChange, MigrationOptions } from './migration/changes.js';
export type { MigrationStep } from './migration/step.js';
export type { TypeOptions } from './options.js';
export { type Snapshot, snapshotOf } from './snapshot.js';
export { violationOf } from './violation.js';
export type { Unenforced } from './wanted.js';
