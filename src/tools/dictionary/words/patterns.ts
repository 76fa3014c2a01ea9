// Puts a simple regular expression into words.
import { type AST, RegExpParser } from '@eslint-community/regexpp';
import { howMany, series } from './counts.js';

const RANGES: Readonly<Record<string, string>> = {
  'A-Z': 'capital letter',
  'a-z': 'small letter',
  '0-9': 'digit',
  '\\d': 'digit',
};

function visible(node: AST.Node): string | undefined {
  if (node.type !== 'Character') return undefined;
  const character = String.fromCodePoint(node.value);
  return /[\p{C}\p{M}]/u.test(character) ? undefined : character;
}

/** What one character may be, in the singular and the plural. */
function choiceOf(node: AST.Element): [one: string, several: string] | undefined {
  if (node.type === 'CharacterClass' && node.negate) return undefined;
  const names = (node.type === 'CharacterClass' ? node.elements : [node]).map((each) => {
    const [noun, sign] = [RANGES[each.raw], visible(each)];
    if (noun !== undefined) return [noun, `${noun}s`];
    const range = each.type === 'CharacterClassRange' ? [visible(each.min), visible(each.max)] : [sign];
    const text = range.map((end) => `“${end ?? ''}”`).join(' to ');
    return range.includes(undefined) ? undefined : [text, text];
  });
  if (names.length === 0 || !names.every((name) => name !== undefined)) return undefined;
  const spelled = (form: 0 | 1): string =>
    series(
      names.map((name) => name[form] ?? ''),
      'or',
    );
  return [spelled(0), spelled(1)];
}

/** The words for a pattern that is a whole text of runs, such as `^[A-Z]{2}-\d+$`. Any other has none. */
export function patternInWords(source: string, flags: string): string | undefined {
  if (/[imv]/.test(flags)) return undefined;
  const { alternatives } = new RegExpParser().parsePattern(source, 0, source.length, {
    unicode: flags.includes('u'),
  });
  const elements = alternatives.length === 1 ? (alternatives[0]?.elements ?? []) : [];
  if (elements.length < 3 || elements[0]?.raw !== '^' || elements.at(-1)?.raw !== '$') return undefined;
  const runs: string[] = [];
  let literal = '';
  for (const element of elements.slice(1, -1)) {
    const sign = visible(element);
    if (sign !== undefined) {
      if (literal !== '') runs.pop();
      runs.push(`“${(literal += sign)}”`);
      continue;
    }
    literal = '';
    const choice = choiceOf(element.type === 'Quantifier' ? element.element : element);
    if (choice === undefined) return undefined;
    const count = element.type === 'Quantifier' ? element : { min: 1, max: 1 };
    runs.push(
      count.min === 1 && count.max === Infinity ? `one or more ${choice[1]}` : howMany(count, ...choice),
    );
  }
  return runs.join(', then ');
}
