// Which types go. None does unless it is named, or a snapshot shows that a class once had it.
import { invalidArgument } from '../../../domain/errors/issues.js';
import { qualified } from '../sql/quote.js';
import { keywordOf, lineOf, type SqlType, type Types } from '../types/schema.js';
import { typeName } from '../types/wanted.js';
import type { MigrationOptions } from './changes.js';

export interface Drop {
  readonly type: SqlType;
  readonly cascade: boolean;
}

export function dropCommand({ type, cascade }: Drop): string {
  return `DROP ${keywordOf(type)} IF EXISTS ${qualified(type)} ${cascade ? 'CASCADE' : 'RESTRICT'}`;
}

/** The type of that name, or those that the class of that name had. */
function named(name: string, types: Types, schema: string): SqlType[] {
  const find = (each: string): SqlType | undefined => types.get(qualified({ schema, name: each }));
  const exact = find(name);
  if (exact !== undefined) return [exact];
  const companions = ['currency', 'unit', 'per', 'parts'].flatMap((suffix) => {
    const type = find(typeName(name, [suffix]));
    return type?.comment === `The ${suffix} of ${name}.` ? [type] : [];
  });
  return [find(typeName(name, [])) ?? [], companions].flat();
}

/** Children come before their parents. Throws `invalid_argument` if a class still has a type that is named. */
export function dropsOf(current: Types, wanted: Types, options: MigrationOptions, ownsAll: boolean): Drop[] {
  const { schema = 'public', drop = [], cascade = [] } = options;
  const find = (names: readonly string[]): SqlType[] =>
    names.flatMap((name) => {
      if (named(name, wanted, schema).length > 0)
        throw invalidArgument(name, "can't be dropped, because a class still has it");
      return named(name, current, schema);
    });
  const cascading = find(cascade);
  const left = ownsAll ? [...current.values()].filter((type) => !wanted.has(qualified(type))) : [];
  return [...new Set([...find(drop), ...cascading, ...left])]
    .sort((a, b) => lineOf(b, current).length - lineOf(a, current).length)
    .map((type) => ({ type, cascade: cascading.includes(type) }));
}
