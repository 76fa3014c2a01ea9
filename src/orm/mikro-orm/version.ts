// Checks that the full level works with the installed MikroORM: its version, and each member that is patched.
import * as core from '@mikro-orm/core';
import { installedVersion } from '../../domain/peers/installed.js';
import { requireVersion, unsupportedVersion } from '../../domain/peers/supported.js';

const ADVICE =
  'Or declare each column with domainType, which needs no withDomains and works on MikroORM 6.4 and later.';

/** Every method that this binding replaces, by the object that has it. */
export const PATCHED_METHODS = {
  Driver: [
    'buildFields',
    'convertException',
    'createCursorCondition',
    'createEntityManager',
    'createQueryBuilder',
    'findVirtual',
    'loadFromPivotTable',
    'mapResult',
    'nativeInsert',
    'nativeInsertMany',
    'nativeUpdateMany',
    'processCursorOptions',
  ],
  Platform: ['normalizeColumnType', 'quoteValue'],
  Connection: ['executeQuery', 'getKnex'],
  SchemaHelper: ['getAllColumns'],
  Hydrator: ['hydrate'],
  EntityMetadata: ['sync'],
  EntityAssigner: ['assignProperty'],
  EntityManager: ['insert', 'insertMany', 'map', 'storeCache', 'upsert', 'upsertMany'],
  QueryBuilder: [
    'clone',
    'count',
    'createQueryBuilderHelper',
    'fromSubQuery',
    'getKnexQuery',
    'groupBy',
    'init',
    'joinAndSelect',
    'joinReference',
    'merge',
    'onConflict',
    'where',
    'wrapPaginateSubQuery',
  ],
  QueryBuilderHelper: [
    'appendQueryCondition',
    'appendQuerySubCondition',
    'getQueryOrderFromObject',
    'mapper',
    'processJoinClause',
  ],
  KnexClient: ['query', 'stream'],
} as const;

/** The fields that the patches read. */
const USED_FIELDS: Partial<Record<Owner, readonly string[]>> = {
  Driver: ['comparator', 'connection', 'replicas'],
  QueryBuilder: ['_data', '_orderBy', 'flags', 'helper', 'mainAlias'],
  QueryBuilderHelper: ['alias', 'aliasMap', 'knex', 'platform'],
};

type Owner = keyof typeof PATCHED_METHODS;

let isChecked = false;

/** Throws `unsupported_version` unless the binding works with the installed version of MikroORM. */
export function requireMikroOrm(): void {
  if (isChecked) return;
  requireVersion('@mikro-orm/core', installedVersion('@mikro-orm/core'), ADVICE);
  // A bundle has no version to read. MikroORM 7 is known by the decorators that it moved to another package.
  if (!('Property' in core)) throw unsupportedVersion('@mikro-orm/core', undefined, ADVICE);
  isChecked = true;
}

export function missingMember(name: string): Error {
  const advice = `${ADVICE} withDomains needs ${name}, which is missing.`;
  return unsupportedVersion('@mikro-orm/core', installedVersion('@mikro-orm/core'), advice);
}

/**
 * Returns `target`, or throws `unsupported_version` if it lacks a listed member. A patch of a renamed method would never
 * be called, and queries would silently compare or store the wrong thing.
 */
export function requireMembers<T>(owner: Owner, target: T): T {
  const members = Object(target) as Record<string, unknown>;
  const missing =
    PATCHED_METHODS[owner].find((name) => typeof members[name] !== 'function') ??
    USED_FIELDS[owner]?.find((name) => !(name in members));
  if (missing !== undefined) throw missingMember(`${owner}.${missing}`);
  return target;
}
