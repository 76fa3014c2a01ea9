// Reads an enumeration's `values` option.
import type { Declaration } from '../../../domain/declare/declaration.js';
import { isList } from '../../../domain/json.js';
import type { ChoiceData } from '../../../domain/rules/text.js';
import { isStorable } from '../normalise.js';
import type { Enum } from './enum.js';
import { readLabel, verifyDistinct } from './labels.js';

/** A value, with its place in the order of its family. */
export interface Member extends ChoiceData {
  readonly rank: number;
}

export interface EnumState {
  /** By logical value, in order. */
  members: ReadonlyMap<string, Member>;
}

type EnumDeclaration = Declaration<Enum, EnumState>;

const DETAILS = ['code', 'label', 'description'];

function entriesOf(option: unknown, declaration: EnumDeclaration): Readonly<Record<string, unknown>>[] {
  if (isList(option)) {
    return option.map((value) =>
      typeof value === 'object' ? declaration.readObject(value, ['value', ...DETAILS]) : { value },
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
    return { ...declaration.readObject(details, DETAILS), value };
  });
}

function described(option: unknown, declaration: EnumDeclaration): Member[] {
  const storable = (text: unknown): string => {
    if (isStorable(declaration.readText(text))) return text as string;
    throw declaration.optionError('must not hold U+0000 or half a surrogate pair');
  };
  const members = entriesOf(option, declaration).map(({ value, code = value, label, description }, rank) => ({
    value: storable(value),
    code: storable(code),
    ...(label !== undefined && { label: readLabel(label, declaration) }),
    ...(description !== undefined && { description: readLabel(description, declaration) }),
    rank,
  }));
  for (const key of ['value', 'code'] as const) {
    if (new Set(members.map((member) => member[key])).size < members.length) {
      throw declaration.optionError(`has the same ${key} twice`);
    }
  }
  verifyDistinct(
    members.map(({ label, value }) => [label, value]),
    declaration,
  );
  return members;
}

function narrowed(option: unknown, declaration: EnumDeclaration): Member[] {
  const { members } = declaration.state;
  const known = [...members.keys()];
  const kept = declaration.readList(option).map((value) => declaration.readChoice(value, known));
  return [...members.values()].filter(({ value }) => kept.includes(value));
}

export function declareValues(option: unknown, declaration: EnumDeclaration): void {
  const members = (declaration.state.members.size === 0 ? described : narrowed)(option, declaration);
  if (members.length === 0) throw declaration.optionError('must not be empty');
  declaration.state.members = new Map(members.map((member) => [member.value, member]));
  declaration.addSettings({ choices: members.map(({ rank, ...choice }) => choice) });
  // Reading finds a member or fails, so the rule needs no test of its own.
  declaration.rules.push({ kind: 'values', values: members.map(({ value }) => value) });
}
