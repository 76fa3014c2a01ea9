import { rulesOf } from '../../domain/descriptor.js';
import type { CharacterSet } from '../../domain/rules/text.js';
import { isStorable } from './normalise.js';
import type { TextDeclaration } from './text-options.js';

/** The allowed characters: the name of an ASCII set, or an object with a set, its script and extra characters. */
export type CharactersOption =
  CharacterSet | { readonly set: CharacterSet; readonly script?: 'ascii' | 'any'; readonly also?: string };

/** The regex character classes of each set. `any` includes combining marks, because many scripts use them as vowels. */
export const CHARACTER_SETS: Readonly<
  Record<CharacterSet, Readonly<Record<'ascii' | 'any' | 'words', string>>>
> = {
  alphabetic: { ascii: 'A-Za-z', any: '\\p{L}\\p{M}', words: 'letters' },
  alphanumeric: { ascii: 'A-Za-z0-9', any: '\\p{L}\\p{M}\\p{Nd}', words: 'letters and digits' },
  digits: { ascii: '0-9', any: '\\p{Nd}', words: 'digits' },
};

export const CHARACTER_SET_NAMES: readonly CharacterSet[] = ['alphabetic', 'alphanumeric', 'digits'];

/** Escapes characters for use between the square brackets of a regular expression. */
export function escapeForCharacterClass(characters: string): string {
  return characters.replace(/[\\\][^-]/g, '\\$&');
}

/** Returns the set of the most recent `characters` rule. */
export function declaredCharacterSet(declaration: TextDeclaration): CharacterSet | undefined {
  return rulesOf(declaration, 'characters').at(-1)?.set;
}

/** Reads the `characters` option. */
export function declareCharacters(option: unknown, declaration: TextDeclaration): void {
  const spec =
    typeof option === 'string' ? { set: option } : declaration.readObject(option, ['set', 'script', 'also']);
  const set = declaration.readChoice(spec.set, CHARACTER_SET_NAMES);
  const script = declaration.readChoice(spec.script ?? 'ascii', ['ascii', 'any']);
  const also = spec.also === undefined ? '' : declaration.readText(spec.also);
  if (!isStorable(also)) throw declaration.optionError("can't allow U+0000 or half a surrogate pair");
  const allowed = CHARACTER_SETS[set][script] + escapeForCharacterClass(also);
  const forbiddenCharacter = new RegExp(`[^${allowed}]`, 'u');
  const words = `${script === 'ascii' ? 'ASCII ' : ''}${CHARACTER_SETS[set].words}`;
  declaration.addRule(
    { kind: 'characters', set, script, also, pattern: `^[${allowed}]*$` },
    `must hold only ${words}${also === '' ? '' : `, or any of ${JSON.stringify(also)}`}`,
    (value) => !forbiddenCharacter.test(value.reveal()),
  );
}
