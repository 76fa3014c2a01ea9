// Reads the `values` option of an Enum domain.
import type { Declaration } from '../../../domain/declare/declaration.js';
import { isList } from '../../../domain/json.js';
import type { ChoiceData } from '../../../domain/rules/text.js';
import { isStorable } from '../normalise.js';
import type { Enum } from './enum.js';
import { readLabel, requireDistinctLabels } from './labels.js';

/** One declared enum value. `rank` is its position in the order of its family. */
export interface EnumMember extends ChoiceData {
  readonly rank: number;
}

export interface EnumState {
  /** The members in declaration order, keyed by value. */
  members: ReadonlyMap<string, EnumMember>;
}

type EnumDeclaration = Declaration<Enum, EnumState>;

const MEMBER_OPTIONS = ['code', 'label', 'description'];

function readMemberEntries(
  option: unknown,
  declaration: EnumDeclaration,
): Readonly<Record<string, unknown>>[] {
  if (isList(option)) {
    return option.map((value) =>
      typeof value === 'object' ? declaration.readObject(value, ['value', ...MEMBER_OPTIONS]) : { value },
    );
  }
  return Object.entries(declaration.readObject(option)).map(([value, details]) => {
    if (/^(?:0|[1-9][0-9]*)$/.test(value)) {
      throw declaration.optionError(
        `must be a list of { value, ... }: an object loses the order of keys like ${value}`,
      );
    }
    if (typeof details !== 'object')
      throw declaration.optionError(
        'must be a list, or give an object for each value. For a TypeScript enum, pass Object.values of it',
      );
    return { ...declaration.readObject(details, MEMBER_OPTIONS), value };
  });
}

function readNewMembers(option: unknown, declaration: EnumDeclaration): EnumMember[] {
  const readStorableText = (text: unknown): string => {
    if (isStorable(declaration.readText(text))) return text as string;
    throw declaration.optionError('must not hold U+0000 or half a surrogate pair');
  };
  const members = readMemberEntries(option, declaration).map(
    ({ value, code = value, label, description }, rank) => ({
      value: readStorableText(value),
      code: readStorableText(code),
      ...(label !== undefined && { label: readLabel(label, declaration) }),
      ...(description !== undefined && { description: readLabel(description, declaration) }),
      rank,
    }),
  );
  for (const key of ['value', 'code'] as const) {
    if (new Set(members.map((member) => member[key])).size < members.length) {
      throw declaration.optionError(`has the same ${key} twice`);
    }
  }
  requireDistinctLabels(
    members.map(({ label, value }) => [label, value]),
    declaration,
  );
  return members;
}

function readMemberSubset(option: unknown, declaration: EnumDeclaration): EnumMember[] {
  const { members } = declaration.state;
  const known = [...members.keys()];
  const selected = declaration.readList(option).map((value) => declaration.readChoice(value, known));
  return [...members.values()].filter(({ value }) => selected.includes(value));
}

export function declareValues(option: unknown, declaration: EnumDeclaration): void {
  const members = (declaration.state.members.size === 0 ? readNewMembers : readMemberSubset)(
    option,
    declaration,
  );
  if (members.length === 0) throw declaration.optionError('must not be empty');
  declaration.state.members = new Map(members.map((member) => [member.value, member]));
  declaration.addSettings({ choices: members.map(({ rank, ...choice }) => choice) });
  // The rule needs no test, because `read` already rejects input that is not a member.
  declaration.rules.push({ kind: 'values', values: members.map(({ value }) => value) });
}
