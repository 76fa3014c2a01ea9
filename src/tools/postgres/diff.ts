// Compares the classes with a database or a snapshot, and writes the migration.
import type { Domain } from '../../domain/types.js';
import { isSameDefault, readCatalog } from './types/catalog.js';
import type { Queryable } from '../../storage/queryable.js';
import { type MigrationOptions, verifyChanges } from './migration/changes.js';
import type { FailingRows } from './migration/failing-rows.js';
import { Plan } from './migration/plan.js';
import { applyRenames } from './migration/renames.js';
import { type Blocker, Report } from './migration/report.js';
import { type MigrationStep, scriptOf } from './migration/step.js';
import { type ColumnName, nameOf } from './migration/uses.js';
import { verifyOptions } from './options.js';
import { qualified } from './sql/quote.js';
import { rootOf, type SqlType, type Types } from './types/schema.js';
import { readSnapshot } from './snapshot.js';
import { type Unenforced, type Wanted, wantedTypes } from './types/wanted.js';

export interface Migration {
  /** None, if nothing differs. */
  readonly steps: readonly MigrationStep[];
  /** The steps as a script, with a transaction for each stage. */
  readonly sql: string;
  readonly unenforced: readonly Unenforced[];
  /** What a person should know, and no step shows. */
  readonly notes: readonly string[];
}

/** A migration, and what it would meet in the database that it was written from. */
export interface DatabaseMigration extends Migration {
  readonly failingRows: readonly FailingRows[];
  readonly blockers: readonly Blocker[];
  /** The columns that `cascade` drops, or drops a part of. */
  readonly lostColumns: readonly ColumnName[];
}

function wantedBy(domains: readonly Domain[], options: MigrationOptions): Wanted {
  verifyOptions(domains, options);
  const wanted = wantedTypes(domains, options);
  verifyChanges(wanted.types, options);
  return wanted;
}

/**
 * The migration from a snapshot to these domains. A type that only the snapshot has is dropped, with `RESTRICT`.
 * @throws `invalid_snapshot`, `unclear_change`, or as `createDomainSql` does.
 */
export function diffSnapshot(
  snapshot: unknown,
  domains: readonly Domain[],
  options: MigrationOptions = {},
): Migration {
  const { types, unenforced } = wantedBy(domains, options);
  const renamed = applyRenames(readSnapshot(snapshot), types, options);
  const plan = new Plan(renamed, types, options, true);
  const steps = plan.steps();
  const unseen = plan.drops
    .filter(({ cascade }) => cascade)
    .map(({ type }) => `Every column of ${type.name} is dropped. Compare with a database to list them.`);
  return { steps, sql: scriptOf(steps), unenforced, notes: [...renamed.notes, ...unseen] };
}

/** The same types, with our spelling of each default that has our value. */
async function respelled(client: Queryable, current: Types, wanted: Types): Promise<Types> {
  const types = new Map(current);
  for (const [key, ours] of wanted) {
    const [theirs, root] = [current.get(key), rootOf(ours, wanted)];
    if (theirs?.kind !== 'domain' || ours.kind !== 'domain' || theirs.base !== ours.base) continue;
    if (
      theirs.default === undefined ||
      ours.default === undefined ||
      root === undefined ||
      root !== rootOf(theirs, current)
    )
      continue;
    if (await isSameDefault(client, theirs.default, ours.default, root))
      types.set(key, { ...theirs, default: ours.default });
  }
  return types;
}

function leftovers({ current, wanted, drops, options: { schema = 'public' } }: Plan): string[] {
  const wasOurs = (type: SqlType): boolean =>
    type.schema === schema &&
    type.kind === 'domain' &&
    type.checks.some(({ digest }) => digest !== undefined);
  return [...current.values()]
    .filter(
      (type) => wasOurs(type) && !wanted.has(qualified(type)) && !drops.some((drop) => drop.type === type),
    )
    .map(
      ({ name }) => `No class has ${name}, which is left alone. Declare a rename or a drop if you mean one.`,
    );
}

/**
 * The migration from a live database to these domains. It only reads, and leaves alone what the classes do not own.
 * @throws `unclear_change`, what `createDomainSql` throws, or the client's own error.
 */
export async function diffDatabase(
  client: Queryable,
  domains: readonly Domain[],
  options: MigrationOptions = {},
): Promise<DatabaseMigration> {
  const { types, unenforced } = wantedBy(domains, options);
  const renamed = applyRenames(await readCatalog(client), types, options);
  const plan = new Plan(
    { ...renamed, types: await respelled(client, renamed.types, types) },
    types,
    options,
    false,
  );
  const { failingRows, blockers, lostColumns } = await Report.of(client, plan);
  const steps = plan.steps((drop) => (lostColumns.get(drop) ?? []).map(nameOf));
  return {
    steps,
    sql: scriptOf(steps),
    unenforced,
    notes: [...renamed.notes, ...leftovers(plan)],
    failingRows,
    blockers,
    lostColumns: [...new Map([...lostColumns.values()].flat().map((each) => [nameOf(each), each])).values()],
  };
}
