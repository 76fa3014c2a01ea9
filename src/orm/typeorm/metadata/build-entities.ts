// The steps that turn declarations into bound entities, when a data source starts.
import type { DataSource } from 'typeorm';
import type { Dialect } from '../../../storage/index.js';
import { pickOptions } from '../../shared/column-options.js';
import { bindWithAuditColumns } from '../audit/audit-storage.js';
import { bindingsOf } from '../binding.js';
import { guardColumns } from '../guard/columns.js';
import { bindEntities } from './bind-entities.js';
import { withExpandedSchemas } from './entity-schemas.js';
import { validateInheritedColumns } from './other-decorators.js';
import { patchTransformedColumns } from './transformed-columns.js';

/** The column options that TypeORM does not read from an `EntitySchema`. */
const DECORATOR_OPTIONS = ['generatedIdentity', 'foreignKeyConstraintName'];

/** `build` is TypeORM's own `buildMetadatas`. */
export async function buildEntities(
  source: DataSource,
  dialect: Dialect,
  build: () => Promise<void>,
): Promise<void> {
  await withExpandedSchemas(source, build);
  const { entityMetadatas: entities, driver } = source;
  bindWithAuditColumns(entities, driver, dialect, () => bindEntities(entities, dialect));
  validateInheritedColumns(entities);
  for (const { columns, declaration } of entities.flatMap(bindingsOf))
    Object.assign(columns[0], pickOptions(declaration.options, DECORATOR_OPTIONS));
  patchTransformedColumns(entities);
  guardColumns(entities);
}
