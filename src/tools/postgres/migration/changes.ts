// What the user declares about a change, since none of it is ever guessed.
import type { Descriptor } from '../../../domain/descriptor.js';
import { type DomainError, createError } from '../../../domain/errors/error.js';
import { invalidArgument, formatList } from '../../../domain/errors/issues.js';
import { isList, isRecord } from '../../../domain/json.js';
import { requireKeys, requireName, type TypeOptions } from '../options.js';
import type { Types } from '../types/schema.js';
import type { WantedType } from '../types/wanted.js';

/** How one domain follows from what the database has. It does nothing once it has been applied. */
export interface DomainChange {
  /** Its former name: that of the class, or of the type. */
  readonly renamedFrom?: string | undefined;
  /** For each stored code that an enumeration has lost, the code that its rows get. */
  readonly values?: Readonly<Record<string, string>> | undefined;
  /** For each part that a composite has lost, its new name, or `null` to discard what it holds. */
  readonly parts?: Readonly<Record<string, string | null>> | undefined;
  /** SQL that makes a new stored form from the old `VALUE`: of all rows if the type is replaced, else of those that fail. */
  readonly using?: string | undefined;
}

export interface MigrationOptions extends TypeOptions {
  /** By the name of the domain. */
  readonly changes?: Readonly<Record<string, DomainChange>> | undefined;
  /** The schema that the types were in. */
  readonly movedFrom?: string | undefined;
  /** The domains or types to drop, unless something uses them. */
  readonly drop?: readonly string[] | undefined;
  /** The domains or types to drop together with every column that has them. */
  readonly cascade?: readonly string[] | undefined;
}

/** The migration would lose something, or can be read in two ways. `advice` says what to declare. */
export function unclearChange(type: string, problem: string, advice: string): DomainError {
  return createError('unclear_change', `${type} ${problem}. ${advice}`, { type });
}

function verifyMapping(
  argument: string,
  mapping: unknown,
  known: readonly (string | null)[] | undefined,
): void {
  if (mapping === undefined) return;
  if (known === undefined) throw invalidArgument(argument, 'is not for this sort of domain');
  if (!isRecord(mapping)) throw invalidArgument(argument, 'must be an object');
  for (const [old, next] of Object.entries(mapping)) {
    // Otherwise a second run would map rows that the first one wrote.
    if (known.includes(old)) throw invalidArgument(argument, `can't map ${old}, which the domain still has`);
    if (!known.includes(next as string))
      throw invalidArgument(
        argument,
        `must map ${old} to one that the domain has, as it is stored: ${formatList(known.filter((each) => each !== null))}`,
      );
  }
}

/** Throws `invalid_argument`. */
export function verifyChanges(
  wanted: Types<WantedType>,
  { changes = {}, movedFrom, drop = [], cascade = [] }: MigrationOptions,
): void {
  if (movedFrom !== undefined) requireName('movedFrom', movedFrom);
  for (const [argument, names] of Object.entries({ drop, cascade })) {
    if (!isList(names) || names.some((name) => typeof name !== 'string'))
      throw invalidArgument(argument, 'must be a list of names');
  }
  const descriptors = new Map(
    [...wanted.values()].map(({ domain }) => [domain.descriptor.name, domain.descriptor]),
  );
  requireKeys('changes', changes, [...descriptors.keys()]);
  for (const [name, change] of Object.entries(changes)) {
    const argument = `changes.${name}`;
    requireKeys(argument, change, ['renamedFrom', 'values', 'parts', 'using']);
    for (const key of ['renamedFrom', 'using'] as const) {
      const text: unknown = change[key];
      if (text !== undefined && (typeof text !== 'string' || text === ''))
        throw invalidArgument(`${argument}.${key}`, 'must be text that is not empty');
    }
    if (change.using !== undefined && change.values !== undefined)
      throw invalidArgument(argument, "can't have both using and values");
    const { choices, parts } = descriptors.get(name)?.settings ?? {};
    verifyMapping(
      `${argument}.values`,
      change.values,
      choices?.map(({ code }) => code),
    );
    verifyMapping(`${argument}.parts`, change.parts, parts && [...Object.keys(parts), null]);
  }
}

export function ownChange({ name }: Descriptor, { changes = {} }: MigrationOptions): DomainChange {
  return (Object.hasOwn(changes, name) ? changes[name] : undefined) ?? {};
}

/** How the rows of a type change: as its domain declares, or else as its ancestors do. An amount's units do not. */
export function rowChange({ domain, suffix }: WantedType, options: MigrationOptions): DomainChange {
  const inherited = (descriptor: Descriptor | undefined): DomainChange => {
    if (descriptor === undefined || descriptor.builtIn !== domain.descriptor.builtIn) return {};
    const [above, own] = [inherited(descriptor.parent), ownChange(descriptor, options)];
    return {
      using: own.using ?? above.using,
      values: { ...above.values, ...own.values },
      parts: { ...above.parts, ...own.parts },
    };
  };
  return suffix.length === 0 || suffix[0] === 'parts' ? inherited(domain.descriptor) : {};
}
