// Compares the domains with a database or a snapshot, and generates the migration.
import type { Domain } from '../../domain/types.js';
import { isSameDefault, readCatalog } from './types/catalog.js';
import type { Queryable } from '../../storage/queryable.js';
import { type MigrationOptions, validateChanges } from './migration/changes.js';
import type { FailingRows } from './migration/failing-rows.js';
import { MigrationPlan } from './migration/plan.js';
import { applyRenames } from './migration/renames.js';
import { type Blocker, ImpactReport } from './migration/report.js';
import { type MigrationStep, formatScript } from './migration/step.js';
import { type ColumnName, formatColumnName } from './migration/uses.js';
import { validateTypeOptions } from './options.js';
import { qualifiedName } from './sql/quote.js';
import { rootTypeOf, type SqlType, type TypeMap } from './types/schema.js';
import { readSnapshot } from './snapshot.js';
import { type Unenforced, type WantedSchema, buildWantedSchema } from './types/wanted.js';

export interface Migration {
  /** The steps in the order to run them. The list is empty if nothing differs. */
  readonly steps: readonly MigrationStep[];
  /** The steps as a script, with a transaction for each stage. */
  readonly sql: string;
  readonly unenforced: readonly Unenforced[];
  /** Remarks for the person who reviews the migration, about things that no step shows. */
  readonly notes: readonly string[];
}

/** A migration, with the problems that it would run into in the database that it was generated from. */
export interface DatabaseMigration extends Migration {
  readonly failingRows: readonly FailingRows[];
  readonly blockers: readonly Blocker[];
  /** The columns that the `cascade` option drops, completely or in part. */
  readonly lostColumns: readonly ColumnName[];
}

function validateAndBuildTypes(domains: readonly Domain[], options: MigrationOptions): WantedSchema {
  validateTypeOptions(domains, options);
  const wanted = buildWantedSchema(domains, options);
  validateChanges(wanted.types, options);
  return wanted;
}

/**
 * Returns the migration from a snapshot to these domains. A type that is only in the snapshot is dropped with
 * `RESTRICT`.
 * @throws `invalid_snapshot`, `unclear_change`, or any error of `createDomainSql`.
 */
export function diffSnapshot(
  snapshot: unknown,
  domains: readonly Domain[],
  options: MigrationOptions = {},
): Migration {
  const { types, unenforced } = validateAndBuildTypes(domains, options);
  const renamed = applyRenames(readSnapshot(snapshot), types, options);
  const plan = new MigrationPlan(renamed, types, options, true);
  const steps = plan.buildSteps();
  const cascadeNotes = plan.drops
    .filter(({ cascade }) => cascade)
    .map(({ type }) => `Every column of ${type.name} is dropped. Compare with a database to list them.`);
  return { steps, sql: formatScript(steps), unenforced, notes: [...renamed.notes, ...cascadeNotes] };
}

/** Returns the current types. A default that has the wanted value but is written differently gets the wanted text. */
async function normalizeDefaults(client: Queryable, current: TypeMap, wanted: TypeMap): Promise<TypeMap> {
  const types = new Map(current);
  for (const [key, wantedType] of wanted) {
    const [currentType, root] = [current.get(key), rootTypeOf(wantedType, wanted)];
    if (
      currentType?.kind !== 'domain' ||
      wantedType.kind !== 'domain' ||
      currentType.base !== wantedType.base
    )
      continue;
    if (
      currentType.default === undefined ||
      wantedType.default === undefined ||
      root === undefined ||
      root !== rootTypeOf(currentType, current)
    )
      continue;
    if (await isSameDefault(client, currentType.default, wantedType.default, root))
      types.set(key, { ...currentType, default: wantedType.default });
  }
  return types;
}

function describeLeftoverTypes({
  current,
  wanted,
  drops,
  options: { schema = 'public' },
}: MigrationPlan): string[] {
  const wasCreatedByLibrary = (type: SqlType): boolean =>
    type.schema === schema &&
    type.kind === 'domain' &&
    type.checks.some(({ digest }) => digest !== undefined);
  return [...current.values()]
    .filter(
      (type) =>
        wasCreatedByLibrary(type) &&
        !wanted.has(qualifiedName(type)) &&
        !drops.some((drop) => drop.type === type),
    )
    .map(
      ({ name }) => `No class has ${name}, which is left alone. Declare a rename or a drop if you mean one.`,
    );
}

/**
 * Returns the migration from a live database to these domains. This function only reads from the database. The
 * migration does not touch objects that the domains do not own.
 * @throws `unclear_change`, any error of `createDomainSql`, or the client's own error.
 */
export async function diffDatabase(
  client: Queryable,
  domains: readonly Domain[],
  options: MigrationOptions = {},
): Promise<DatabaseMigration> {
  const { types, unenforced } = validateAndBuildTypes(domains, options);
  const renamed = applyRenames(await readCatalog(client), types, options);
  const plan = new MigrationPlan(
    { ...renamed, types: await normalizeDefaults(client, renamed.types, types) },
    types,
    options,
    false,
  );
  const { failingRows, blockers, lostColumns } = await ImpactReport.of(client, plan);
  const steps = plan.buildSteps((drop) => (lostColumns.get(drop) ?? []).map(formatColumnName));
  return {
    steps,
    sql: formatScript(steps),
    unenforced,
    notes: [...renamed.notes, ...describeLeftoverTypes(plan)],
    failingRows,
    blockers,
    lostColumns: [
      ...new Map([...lostColumns.values()].flat().map((each) => [formatColumnName(each), each])).values(),
    ],
  };
}
