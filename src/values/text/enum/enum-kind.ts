import { ruleIssue } from '../../../domain/read.js';
import { definitionOf, CONSTRUCTOR_KEY, type DomainConstructor } from '../../../domain/brand.js';
import { DomainError } from '../../../domain/errors/error.js';
import { invalidType, formatList, operationNotAllowed } from '../../../domain/errors/issues.js';
import type { Definition, Kind } from '../../../domain/declare/kind.js';
import { ORDER_OPERATIONS } from '../../../domain/ordered.js';
import type { ChoiceData } from '../../../domain/rules/text.js';
import { freezeValue } from '../../../domain/declare/subclass.js';
import type { Domain } from '../../../domain/types.js';
import { declareValues, type EnumState, type EnumMember } from './enum-values.js';
import type { Enum } from './enum.js';
import { findByName, localizeLabel } from './labels.js';

/** The cache is keyed by class, because a user's subclass shares its definition with the class that it extends. */
const instanceCache = new WeakMap<Domain<Enum>, ReadonlyMap<unknown, Enum>>();

function createInstances(domain: Domain<Enum>, { members }: EnumState): ReadonlyMap<unknown, Enum> {
  const createInstance = (value: string): Enum =>
    freezeValue(new (domain as DomainConstructor<Enum, [string]>)(CONSTRUCTOR_KEY, value));
  const instances = new Map([...members.keys()].map((value) => [value, createInstance(value)]));
  instanceCache.set(domain, instances);
  return instances;
}

export function memberOf(value: Enum): EnumMember {
  return definitionOf<Enum, EnumState>(value).state.members.get(value.value) as EnumMember;
}

export function memberLabel({ label, value }: ChoiceData, locale: string): string {
  return localizeLabel(label, locale) ?? value;
}

/** The error for text that matches no member. `spell` returns the text to list for each member in the message. */
export function enumValuesError(
  { name, state }: Definition<Enum, EnumState>,
  spell: (member: EnumMember) => string,
): DomainError {
  if (state.members.size === 0) {
    return operationNotAllowed(
      name,
      'parse',
      "Declare its values: Enum.domain('Status', { values: [...] }).",
    );
  }
  const values = [...state.members.values()].map(spell);
  const requirement = `must be one of ${formatList(values)}`;
  return new DomainError([ruleIssue(name, { rule: { kind: 'values', values }, requirement })]);
}

export const enumKind: Kind<Enum, EnumState> = {
  form: 'enum',
  isGeneral: true,
  state: { members: new Map() },
  options: { values: declareValues },
  operations: ORDER_OPERATIONS,
  checkOptions(declaration) {
    if (declaration.parent && declaration.state.members.size === 0) {
      throw declaration.declarationError('it needs its values');
    }
  },
  read(domain, input, definition) {
    const found = (instanceCache.get(domain) ?? createInstances(domain, definition.state)).get(input);
    if (found !== undefined) return found;
    if (typeof input !== 'string') throw invalidType(definition.name, 'text', input);
    throw enumValuesError(definition, ({ value }) => value);
  },
  parseLocalized(text, { locale }, definition) {
    const label = (member: EnumMember): string => memberLabel(member, locale);
    const members = [...definition.state.members.values()];
    const found = findByName(definition.name, text, locale, members, [label, ({ value }) => value]);
    if (found === undefined) throw enumValuesError(definition, label);
    return found.value;
  },
  equals: (a, b) => a.value === b.value,
  compare: (a, b) => memberOf(a).rank - memberOf(b).rank,
};
