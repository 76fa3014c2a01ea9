// What the classes made of a database when the last migration was written, as data to commit.
import { type DomainError, createError } from '../../domain/errors/error.js';
import { isList, isRecord, type Json } from '../../domain/json.js';
import type { Domain } from '../../domain/types.js';
import { type TypeOptions, verifyOptions } from './options.js';
import { byName, type SqlType, type Types } from './types/schema.js';
import { type WantedType, wantedTypes } from './types/wanted.js';

/** Plain JSON data. Every later release reads this version. */
export interface Snapshot {
  readonly version: 1;
  readonly types: readonly Json[];
}

type Shape = Readonly<Record<string, (field: unknown) => boolean>>;

const isText = (field: unknown): boolean => typeof field === 'string';
const isFlag = (field: unknown): boolean => typeof field === 'boolean';
const isNumber = (field: unknown): boolean => typeof field === 'string' && /^-?\d+(?:\.\d+)?$/.test(field);
const optional = (test: Shape[string]) => (field: unknown) => field === undefined || test(field);
const each = (test: Shape[string]) => (field: unknown) => isList(field) && field.every(test);
const shaped = (shape: Shape) => (field: unknown) =>
  isRecord(field) && Object.entries(shape).every(([key, test]) => test(field[key]));

const LIMIT = optional(isNumber);
const EXTENT = shaped({ of: isText, min: LIMIT, max: LIMIT, step: LIMIT, among: optional(each(isText)) });
const COMMON = { schema: isText, name: isText, owner: optional(isText), comment: optional(isText) };
const KINDS: Readonly<Record<SqlType['kind'], Shape>> = {
  domain: {
    base: isText,
    default: optional(isText),
    notNull: isFlag,
    checks: each(shaped({ name: isText, digest: isText, extent: optional(EXTENT) })),
  },
  enum: { labels: each(isText) },
  composite: { attributes: each(shaped({ name: isText, type: isText })) },
};

function recorded({ domain, suffix, ...type }: WantedType): SqlType {
  if (type.kind !== 'domain') return type;
  return { ...type, checks: type.checks.map(({ name, digest, extent }) => ({ name, digest, extent })) };
}

/** The types of these domains, in the order of their names. Throws as `createDomainSql` does. */
export function snapshotOf(domains: readonly Domain[], options: TypeOptions = {}): Snapshot {
  verifyOptions(domains, options);
  const types = [...wantedTypes(domains, options).types.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  return { version: 1, types: JSON.parse(JSON.stringify(types.map(recorded))) as Json[] };
}

function invalid(problem: string): DomainError {
  return createError('invalid_snapshot', `The snapshot ${problem}.`);
}

/** Throws `invalid_snapshot`. */
export function readSnapshot(snapshot: unknown): Types {
  if (!isRecord(snapshot) || typeof snapshot.version !== 'number')
    throw invalid('must be an object with a version');
  if (snapshot.version !== 1)
    throw invalid('is of a version that this release does not read. Update domain-values');
  if (!isList(snapshot.types)) throw invalid('must have a list of types');
  const isType = (type: unknown): boolean =>
    Object.entries(KINDS).some(([kind, shape]) =>
      shaped({ ...COMMON, ...shape, kind: (its) => its === kind })(type),
    );
  const damaged = snapshot.types.findIndex((type) => !isType(type));
  if (damaged >= 0) throw invalid(`is damaged at types[${damaged}]. Restore it from version control`);
  return byName(snapshot.types as readonly SqlType[]);
}
