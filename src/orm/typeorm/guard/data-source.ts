// Checks the patches of a data source and its driver before each query.
import type { DataSource, EntityMetadata } from 'typeorm';
import { bindings } from '../binding.js';
import { DeclarationCarrier } from '../column-declaration.js';
import type { ColumnMetadata } from '../internals.js';
import { patchReplaced, watchPatch } from './watch.js';

/** Harmless arguments for each patched method of the driver. */
const DRIVER_PROBES: Readonly<Record<string, (column: ColumnMetadata) => unknown[]>> = {
  normalizeType: (column) => [column],
  preparePersistentValue: (column) => [undefined, column],
  prepareHydratedValue: (column) => [null, column],
  createGeneratedMap: (column) => [column.entityMetadata, undefined, 0, 1],
  createSchemaBuilder: () => [],
  escapeQueryWithParameters: () => ['', {}, {}],
};

const checks = new WeakMap<DataSource, () => void>();

/** Throws `patch_replaced` if a patch of the data source or its driver no longer runs. */
export function checkDataSource(source: DataSource): void {
  checks.get(source)?.();
}

/** Starts to watch the patches. Call it after the last of them is in place. */
export function guardDataSource(source: DataSource): void {
  const managers = watchPatch(source, 'createEntityManager', 'dataSource');
  const driver = Object.entries(DRIVER_PROBES).map(
    ([key, probe]) => [watchPatch(source.driver, key, 'driver'), probe] as const,
  );
  let checkedEntities: readonly EntityMetadata[] | undefined;
  let sample: ColumnMetadata | undefined;
  checks.set(source, () => {
    if (source.entityMetadatas !== checkedEntities) sample = findBoundColumn(source.entityMetadatas);
    checkedEntities = source.entityMetadatas;
    const column = sample;
    if (column === undefined) return;
    managers.check(source, () => []);
    for (const [watch, probe] of driver) watch.check(source.driver, () => probe(column));
  });
}

/** Returns any domain column. Throws `patch_replaced` if the entities were built without the patch that binds them. */
function findBoundColumn(entities: readonly EntityMetadata[]): ColumnMetadata | undefined {
  const columns = entities.flatMap((entity) => entity.columns);
  const isUnbound = (column: ColumnMetadata): boolean =>
    column.transformer instanceof DeclarationCarrier &&
    column.transformer.role === 'value' &&
    !bindings.has(column);
  if (columns.some(isUnbound)) throw patchReplaced('dataSource.buildMetadatas');
  return columns.find((column) => bindings.has(column));
}
