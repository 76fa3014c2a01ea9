// Describes a simple regular expression in English.
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { describeCount, joinWords } from './counts.js';

const RANGES: Readonly<Record<string, string>> = {
  'A-Z': 'capital letter',
  'a-z': 'small letter',
  '0-9': 'digit',
  '\\d': 'digit',
};

function visibleCharacterOf(node: AST.Node): string | undefined {
  if (node.type !== 'Character') return undefined;
  const character = String.fromCodePoint(node.value);
  return /[\p{C}\p{M}]/u.test(character) ? undefined : character;
}

/** Describes a character or a character class, in the singular and the plural. */
function describeCharacterClass(node: AST.Element): [singular: string, plural: string] | undefined {
  if (node.type === 'CharacterClass' && node.negate) return undefined;
  const names = (node.type === 'CharacterClass' ? node.elements : [node]).map((each) => {
    const [noun, character] = [RANGES[each.raw], visibleCharacterOf(each)];
    if (noun !== undefined) return [noun, `${noun}s`];
    const range =
      each.type === 'CharacterClassRange'
        ? [visibleCharacterOf(each.min), visibleCharacterOf(each.max)]
        : [character];
    const text = range.map((end) => `“${end ?? ''}”`).join(' to ');
    return range.includes(undefined) ? undefined : [text, text];
  });
  if (names.length === 0 || !names.every((name) => name !== undefined)) return undefined;
  const joinNames = (nounIndex: 0 | 1): string =>
    joinWords(
      names.map((name) => name[nounIndex] ?? ''),
      'or',
    );
  return [joinNames(0), joinNames(1)];
}

/**
 * Describes a pattern that is an anchored sequence of characters and classes with counts, such as `^[A-Z]{2}-\d+$`.
 * Returns `undefined` for any other pattern.
 */
export function describePattern(source: string, flags: string): string | undefined {
  if (/[imv]/.test(flags)) return undefined;
  const { alternatives } = new RegExpParser().parsePattern(source, 0, source.length, {
    unicode: flags.includes('u'),
  });
  const elements = alternatives.length === 1 ? (alternatives[0]?.elements ?? []) : [];
  if (elements.length < 3 || elements[0]?.raw !== '^' || elements.at(-1)?.raw !== '$') return undefined;
  const runs: string[] = [];
  let literal = '';
  for (const element of elements.slice(1, -1)) {
    const character = visibleCharacterOf(element);
    if (character !== undefined) {
      if (literal !== '') runs.pop();
      runs.push(`“${(literal += character)}”`);
      continue;
    }
    literal = '';
    const nouns = describeCharacterClass(element.type === 'Quantifier' ? element.element : element);
    if (nouns === undefined) return undefined;
    const count = element.type === 'Quantifier' ? element : { min: 1, max: 1 };
    runs.push(
      count.min === 1 && count.max === Infinity ? `one or more ${nouns[1]}` : describeCount(count, ...nouns),
    );
  }
  return runs.join(', then ');
}
