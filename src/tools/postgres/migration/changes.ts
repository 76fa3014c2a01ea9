// The options with which the user declares renames, conversions and drops. A migration never guesses them.
import type { Descriptor } from '../../../domain/descriptor.js';
import { type DomainError, createError } from '../../../domain/errors/error.js';
import { invalidArgument, formatList } from '../../../domain/errors/issues.js';
import { isList, isRecord } from '../../../domain/json.js';
import { requireKnownKeys, requireSqlName, type TypeOptions } from '../options.js';
import type { TypeMap } from '../types/schema.js';
import type { WantedType } from '../types/wanted.js';

/** Describes how to migrate the existing data of one domain. It has no effect once it has been applied. */
export interface DomainChange {
  /** The previous name of the domain, or of its SQL type. */
  readonly renamedFrom?: string | undefined;
  /** Maps each stored code that was removed from an enumeration to the code that replaces it in existing rows. */
  readonly values?: Readonly<Record<string, string>> | undefined;
  /** Maps each part that was removed from a composite to its new name, or to `null` to discard its data. */
  readonly parts?: Readonly<Record<string, string | null>> | undefined;
  /**
   * An SQL expression that computes the new stored form from the old `VALUE`. It applies to all rows if the type is
   * replaced, and otherwise only to the rows that fail the new rules.
   */
  readonly using?: string | undefined;
}

export interface MigrationOptions extends TypeOptions {
  /** The declared changes, keyed by domain name. */
  readonly changes?: Readonly<Record<string, DomainChange>> | undefined;
  /** The schema that the types were in before, if they have moved. */
  readonly movedFrom?: string | undefined;
  /** The names of the domains or types to drop. A drop fails if something still uses the type. */
  readonly drop?: readonly string[] | undefined;
  /** The names of the domains or types to drop together with every column that uses them. */
  readonly cascade?: readonly string[] | undefined;
}

/** The error for a change that would lose data or is ambiguous. `advice` tells the user what to declare. */
export function unclearChange(type: string, problem: string, advice: string): DomainError {
  return createError('unclear_change', `${type} ${problem}. ${advice}`, { type });
}

function validateMapping(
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

/** Throws `invalid_argument` if a migration option is invalid. */
export function validateChanges(
  wanted: TypeMap<WantedType>,
  { changes = {}, movedFrom, drop = [], cascade = [] }: MigrationOptions,
): void {
  if (movedFrom !== undefined) requireSqlName('movedFrom', movedFrom);
  for (const [argument, names] of Object.entries({ drop, cascade })) {
    if (!isList(names) || names.some((name) => typeof name !== 'string'))
      throw invalidArgument(argument, 'must be a list of names');
  }
  const descriptors = new Map(
    [...wanted.values()].map(({ domain }) => [domain.descriptor.name, domain.descriptor]),
  );
  requireKnownKeys('changes', changes, [...descriptors.keys()]);
  for (const [name, change] of Object.entries(changes)) {
    const argument = `changes.${name}`;
    requireKnownKeys(argument, change, ['renamedFrom', 'values', 'parts', 'using']);
    for (const key of ['renamedFrom', 'using'] as const) {
      const text: unknown = change[key];
      if (text !== undefined && (typeof text !== 'string' || text === ''))
        throw invalidArgument(`${argument}.${key}`, 'must be text that is not empty');
    }
    if (change.using !== undefined && change.values !== undefined)
      throw invalidArgument(argument, "can't have both using and values");
    const { choices, parts } = descriptors.get(name)?.settings ?? {};
    validateMapping(
      `${argument}.values`,
      change.values,
      choices?.map(({ code }) => code),
    );
    validateMapping(`${argument}.parts`, change.parts, parts && [...Object.keys(parts), null]);
  }
}

export function declaredChangeOf({ name }: Descriptor, { changes = {} }: MigrationOptions): DomainChange {
  return (Object.hasOwn(changes, name) ? changes[name] : undefined) ?? {};
}

/**
 * Returns the change for a type's rows: what its domain declares, or else what its ancestors declare. The currency and
 * unit types of an amount get no change.
 */
export function rowChangeOf({ domain, suffix }: WantedType, options: MigrationOptions): DomainChange {
  const mergeWithAncestors = (descriptor: Descriptor | undefined): DomainChange => {
    if (descriptor === undefined || descriptor.builtIn !== domain.descriptor.builtIn) return {};
    const [fromParent, own] = [mergeWithAncestors(descriptor.parent), declaredChangeOf(descriptor, options)];
    return {
      using: own.using ?? fromParent.using,
      values: { ...fromParent.values, ...own.values },
      parts: { ...fromParent.parts, ...own.parts },
    };
  };
  return suffix.length === 0 || suffix[0] === 'parts' ? mergeWithAncestors(domain.descriptor) : {};
}
