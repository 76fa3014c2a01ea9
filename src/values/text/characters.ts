import { rulesOf } from '../../domain/descriptor.js';
import type { CharacterSet } from '../../domain/rules/text.js';
import { isStorable } from './normalise.js';
import type { TextDeclaration } from './text-options.js';

/** A set of ASCII characters, or a set with its script and the characters allowed beside it. */
export type CharactersOption =
  CharacterSet | { readonly set: CharacterSet; readonly script?: 'ascii' | 'any'; readonly also?: string };

/** Many scripts write vowels as marks, so letters of any script come with them. */
export const SETS: Readonly<Record<CharacterSet, Readonly<Record<'ascii' | 'any' | 'words', string>>>> = {
  alphabetic: { ascii: 'A-Za-z', any: '\\p{L}\\p{M}', words: 'letters' },
  alphanumeric: { ascii: 'A-Za-z0-9', any: '\\p{L}\\p{M}\\p{Nd}', words: 'letters and digits' },
  digits: { ascii: '0-9', any: '\\p{Nd}', words: 'digits' },
};

export const SET_NAMES: readonly CharacterSet[] = ['alphabetic', 'alphanumeric', 'digits'];

/** The characters, made safe to put between a pattern's square brackets. */
export function inBrackets(characters: string): string {
  return characters.replace(/[\\\][^-]/g, '\\$&');
}

/** The set of the latest `characters` rule. */
export function declaredSet(declaration: TextDeclaration): CharacterSet | undefined {
  return rulesOf(declaration, 'characters').at(-1)?.set;
}

/** Reads the `characters` option. */
export function declareCharacters(option: unknown, declaration: TextDeclaration): void {
  const given =
    typeof option === 'string' ? { set: option } : declaration.readObject(option, ['set', 'script', 'also']);
  const set = declaration.readChoice(given.set, SET_NAMES);
  const script = declaration.readChoice(given.script ?? 'ascii', ['ascii', 'any']);
  const also = given.also === undefined ? '' : declaration.readText(given.also);
  if (!isStorable(also)) throw declaration.optionError("can't allow U+0000 or half a surrogate pair");
  const allowed = SETS[set][script] + inBrackets(also);
  const stranger = new RegExp(`[^${allowed}]`, 'u');
  const words = `${script === 'ascii' ? 'ASCII ' : ''}${SETS[set].words}`;
  declaration.addRule(
    { kind: 'characters', set, script, also, pattern: `^[${allowed}]*$` },
    `must hold only ${words}${also === '' ? '' : `, or any of ${JSON.stringify(also)}`}`,
    (value) => !stranger.test(value.reveal()),
  );
}
