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
      typeof value === 'object' ? declaration.record(value, ['value', ...DETAILS]) : { value },
    );
  }
  return Object.entries(declaration.record(option)).map(([value, details]) => {
    if (/^(?:0|[1-9][0-9]*)$/.test(value)) {
      throw declaration.refusal(
        `must be a list of { value, ... }: an object loses the order of keys like ${value}`,
      );
    }
    if (typeof details !== 'object')
      throw declaration.refusal(
        'must be a list, or give an object for each value. For a TypeScript enum, pass Object.values of it',
      );
    return { ...declaration.record(details, DETAILS), value };
  });
}

function described(option: unknown, declaration: EnumDeclaration): Member[] {
  const storable = (text: unknown): string => {
    if (isStorable(declaration.text(text))) return text as string;
    throw declaration.refusal('must not hold U+0000 or half a surrogate pair');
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
      throw declaration.refusal(`has the same ${key} twice`);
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
  const kept = declaration.list(option).map((value) => declaration.oneOf(value, known));
  return [...members.values()].filter(({ value }) => kept.includes(value));
}

export function declareValues(option: unknown, declaration: EnumDeclaration): void {
  const members = (declaration.state.members.size === 0 ? described : narrowed)(option, declaration);
  if (members.length === 0) throw declaration.refusal('must not be empty');
  declaration.state.members = new Map(members.map((member) => [member.value, member]));
  declaration.set({ choices: members.map(({ rank, ...choice }) => choice) });
  // Reading finds a member or fails, so the rule needs no test of its own.
  declaration.rules.push({ kind: 'values', values: members.map(({ value }) => value) });
}
