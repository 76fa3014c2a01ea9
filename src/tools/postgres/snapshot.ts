// A snapshot records the types as they were when the last migration was generated. Users commit it, so its keys are a
// stored format and must not change.
import { type DomainError, createError } from '../../domain/errors/error.js';
import { isList, isRecord, type Json } from '../../domain/json.js';
import type { Domain } from '../../domain/types.js';
import { type TypeOptions, validateTypeOptions } from './options.js';
import { indexByName, type SqlType, type TypeMap } from './types/schema.js';
import { type WantedType, buildWantedSchema } from './types/wanted.js';

/** A record of the PostgreSQL types of some domains, as plain JSON. Every later release can read this version. */
export interface Snapshot {
  readonly version: 1;
  readonly types: readonly Json[];
}

type KeyTests = Readonly<Record<string, (value: unknown) => boolean>>;

const isText = (value: unknown): boolean => typeof value === 'string';
const isBoolean = (value: unknown): boolean => typeof value === 'boolean';
const isDecimalText = (value: unknown): boolean =>
  typeof value === 'string' && /^-?\d+(?:\.\d+)?$/.test(value);
const optional = (test: KeyTests[string]) => (value: unknown) => value === undefined || test(value);
const listOf = (test: KeyTests[string]) => (value: unknown) => isList(value) && value.every(test);
const objectWith = (tests: KeyTests) => (value: unknown) =>
  isRecord(value) && Object.entries(tests).every(([key, test]) => test(value[key]));

const isOptionalDecimal = optional(isDecimalText);
const isExtent = objectWith({
  of: isText,
  min: isOptionalDecimal,
  max: isOptionalDecimal,
  step: isOptionalDecimal,
  among: optional(listOf(isText)),
});
const COMMON_KEYS = { schema: isText, name: isText, owner: optional(isText), comment: optional(isText) };
const KEYS_BY_KIND: Readonly<Record<SqlType['kind'], KeyTests>> = {
  domain: {
    base: isText,
    default: optional(isText),
    notNull: isBoolean,
    checks: listOf(objectWith({ name: isText, digest: isText, extent: optional(isExtent) })),
  },
  enum: { labels: listOf(isText) },
  composite: { attributes: listOf(objectWith({ name: isText, type: isText })) },
};

function toSnapshotType({ domain, suffix, ...type }: WantedType): SqlType {
  if (type.kind !== 'domain') return type;
  return { ...type, checks: type.checks.map(({ name, digest, extent }) => ({ name, digest, extent })) };
}

/** Returns a snapshot of the domains' types, sorted by name. Throws the same errors as `createDomainSql`. */
export function snapshotOf(domains: readonly Domain[], options: TypeOptions = {}): Snapshot {
  validateTypeOptions(domains, options);
  const types = [...buildWantedSchema(domains, options).types.values()].sort((a, b) =>
    a.name < b.name ? -1 : 1,
  );
  return { version: 1, types: JSON.parse(JSON.stringify(types.map(toSnapshotType))) as Json[] };
}

function invalidSnapshot(problem: string): DomainError {
  return createError('invalid_snapshot', `The snapshot ${problem}.`);
}

/** Returns the types in a snapshot. Throws `invalid_snapshot` if it is damaged or has an unknown version. */
export function readSnapshot(snapshot: unknown): TypeMap {
  if (!isRecord(snapshot) || typeof snapshot.version !== 'number')
    throw invalidSnapshot('must be an object with a version');
  if (snapshot.version !== 1)
    throw invalidSnapshot('is of a version that this release does not read. Update domain-values');
  if (!isList(snapshot.types)) throw invalidSnapshot('must have a list of types');
  const isType = (type: unknown): boolean =>
    Object.entries(KEYS_BY_KIND).some(([kind, tests]) =>
      objectWith({ ...COMMON_KEYS, ...tests, kind: (actual) => actual === kind })(type),
    );
  const damaged = snapshot.types.findIndex((type) => !isType(type));
  if (damaged >= 0) throw invalidSnapshot(`is damaged at types[${damaged}]. Restore it from version control`);
  return indexByName(snapshot.types as readonly SqlType[]);
}
