// Decides which types to drop. A type is dropped only if the user names it, or a snapshot shows that a domain used to
// own it.
import { invalidArgument } from '../../../domain/errors/issues.js';
import { qualifiedName } from '../sql/quote.js';
import { keywordOf, baseChainOf, type SqlType, type TypeMap } from '../types/schema.js';
import { typeNameOf } from '../types/wanted.js';
import type { MigrationOptions } from './changes.js';

export interface Drop {
  readonly type: SqlType;
  readonly cascade: boolean;
}

export function dropCommand({ type, cascade }: Drop): string {
  return `DROP ${keywordOf(type)} IF EXISTS ${qualifiedName(type)} ${cascade ? 'CASCADE' : 'RESTRICT'}`;
}

/** Finds the type with this SQL name, or else the types that belonged to the domain with this name. */
function findTypesByName(name: string, types: TypeMap, schema: string): SqlType[] {
  const find = (each: string): SqlType | undefined => types.get(qualifiedName({ schema, name: each }));
  const exact = find(name);
  if (exact !== undefined) return [exact];
  const companions = ['currency', 'unit', 'per', 'parts'].flatMap((suffix) => {
    const type = find(typeNameOf(name, [suffix]));
    return type?.comment === `The ${suffix} of ${name}.` ? [type] : [];
  });
  return [find(typeNameOf(name, [])) ?? [], companions].flat();
}

/** Returns the drops, children before parents. Throws `invalid_argument` if a domain still needs a named type. */
export function planDrops(
  current: TypeMap,
  wanted: TypeMap,
  options: MigrationOptions,
  ownsAll: boolean,
): Drop[] {
  const { schema = 'public', drop = [], cascade = [] } = options;
  const find = (names: readonly string[]): SqlType[] =>
    names.flatMap((name) => {
      if (findTypesByName(name, wanted, schema).length > 0)
        throw invalidArgument(name, "can't be dropped, because a class still has it");
      return findTypesByName(name, current, schema);
    });
  const cascading = find(cascade);
  const unwanted = ownsAll ? [...current.values()].filter((type) => !wanted.has(qualifiedName(type))) : [];
  return [...new Set([...find(drop), ...cascading, ...unwanted])]
    .sort((a, b) => baseChainOf(b, current).length - baseChainOf(a, current).length)
    .map((type) => ({ type, cascade: cascading.includes(type) }));
}
