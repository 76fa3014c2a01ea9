import { read } from '../../../domain/read.js';
import { rulesOf } from '../../../domain/descriptor.js';
import { tryRead } from '../../../domain/errors/error.js';
import { applyMask } from '../../../domain/mask.js';
import type { Domain } from '../../../domain/types.js';
import { listedSpace, narrowed } from '../values/choices.js';
import { type Dice, plainDice, seededDice } from '../values/dice.js';
import type { SpaceOf } from '../values/space.js';
import { ODDITIES } from './syntaxes.js';
import { type Strand, Texts } from './texts.js';

/** A drawn text is of one of the shortest so many lengths, or of the greatest if that is within `LONG`. */
const USUAL_LENGTHS = 40;
const LONG = 300;

/** How many characters may be spelled in the search for one text. */
const EFFORT = 10_000;

const textsByDomain = new WeakMap<Domain, Texts>();

export const textSpace: SpaceOf = (domain) => {
  const { descriptor } = domain;
  const { format } = descriptor.settings;
  const oddities = (typical: string): string[] => (format && ODDITIES[format]?.(typical)) ?? [];
  const lists = rulesOf(descriptor, 'values').map(({ values }) => values);
  if (lists.length > 0) {
    const [values, removed] = narrowed(lists);
    return listedSpace(values, [...removed, ...oddities(values[0] ?? '')]);
  }
  const texts = textsByDomain.get(domain) ?? new Texts(domain);
  textsByDomain.set(domain, texts);
  return {
    draw(dice) {
      const strand = dice.pick(texts.strands);
      if (strand === undefined) return undefined;
      const { language, lengths } = strand;
      const longest = lengths
        .slice(USUAL_LENGTHS)
        .slice(-1)
        .filter((length) => length <= LONG);
      return texts.spell(language, dice.early([...lengths.slice(0, USUAL_LENGTHS), ...longest]) ?? 0, dice);
    },
    edges: (typical) => [
      ...lengthEdges(domain, texts),
      ...brokenPatterns(domain, texts, String(typical)),
      ...spellings(domain, texts, String(typical)),
      ...oddities(String(typical)),
    ],
  };
};

/** The simplest text of a length on which the domain's verdict is just these codes, or else the simplest of all. */
function sought(
  domain: Domain,
  texts: Texts,
  strands: readonly Strand[],
  length: number,
  codes = '',
): string | undefined {
  const languages = strands.map(({ language }) => language).filter((each) => each.has(length));
  const spell = (dice: Dice): string | undefined => {
    const language = dice.pick(languages);
    return language && texts.spell(language, length, dice);
  };
  const wanted = (text: string | undefined): string | undefined =>
    (tryRead(() => read(domain, text)).issues ?? []).map(({ code }) => code).join() === codes
      ? text
      : undefined;
  const plainest = spell(plainDice());
  if (plainest === undefined) return undefined;
  const dice = seededDice();
  return (
    wanted(plainest) ?? dice.first(Math.floor(EFFORT / (length + 50)), () => wanted(spell(dice))) ?? plainest
  );
}

function lengthEdges(domain: Domain, texts: Texts): unknown[] {
  const { strands, min, max } = texts;
  const ends = strands.flatMap(({ lengths }) => [...lengths.slice(0, 2), ...lengths.slice(-2)]);
  const lengths = [...new Set(ends)].sort((a, b) => a - b);
  const [least = 0, most = 0] = [lengths[0], lengths.at(-1)];
  const of = (length: number, codes?: string): string | undefined =>
    sought(domain, texts, strands, length, codes);
  const shortest = [...(of(least) ?? '')];
  const lower = [
    (least === min ? of(least - 1, 'min_length') : undefined) ??
      texts.checked(shortest.slice(0, -1).join('')),
    ...(min > 0 && min < least ? [shortest.slice(0, min - 1).join('')] : []),
    ...lengths.slice(0, 2).map((length) => of(length)),
  ];
  if (texts.isEndless(most)) return lower;
  const longest = of(most) ?? '';
  const padded = (length: number): string =>
    texts.checked(longest + ([...longest].at(-1) ?? 'a').repeat(length - most));
  return [
    ...lower,
    ...lengths.slice(-2, -1).map((length) => of(length)),
    longest,
    (most === max ? of(most + 1, 'max_length') : undefined) ?? padded(most + 1),
    ...(max > most && max < Infinity ? [padded(max + 1)] : []),
  ];
}

/** For each pattern, a text that breaks it alone. */
function brokenPatterns(domain: Domain, texts: Texts, typical: string): unknown[] {
  return [...texts.patterns.keys()].map((rule) => {
    const [strand] = texts.strandsBreaking(rule);
    const length = strand?.lengths.find((each) => each >= typical.length) ?? strand?.lengths.at(-1);
    return strand && sought(domain, texts, [strand], length ?? 0, rule.kind);
  });
}

/** A valid text as people might send it, rightly or wrongly. */
function spellings({ descriptor }: Domain, texts: Texts, typical: string): unknown[] {
  const { mask, settings } = descriptor;
  const { layout } = texts.state;
  const check = settings.format === 'iban' ? 3 : typical.length - 1;
  const slip = (character: string): string =>
    String.fromCharCode(character.charCodeAt(0) + (/[0Aa]/.test(character) ? 1 : -1));
  const mistyped = typical.slice(0, check) + slip(typical.charAt(check)) + typical.slice(check + 1);
  const isFree = settings.formatPattern === undefined && texts.patterns.size === 0;
  return [
    '',
    ' ',
    ` ${typical} `,
    typical.toUpperCase(),
    typical.toLowerCase(),
    `${typical}\0`,
    rulesOf(descriptor, 'checkDigit').length > 0 ? mistyped : undefined,
    layout?.fill(typical),
    layout && `${typical.slice(0, -1)}?`,
    mask && applyMask(mask, typical),
    // Length is counted in code points, and each of these is two units of a JavaScript string.
    isFree && texts.max <= LONG ? '😀'.repeat(texts.max) : undefined,
  ];
}

/** A text with some of its last letters and digits changed, which may pass a check that the first one does. */
export function varied(domain: Domain, text: string, dice: Dice): string {
  const kept = text.length - 1 - dice.index(Math.min(text.length, 6));
  const tail = text.slice(Math.max(0, kept)).replace(/[0-9A-Za-z]/g, (character) => {
    const [first, count] = character <= '9' ? [48, 10] : character <= 'Z' ? [65, 26] : [97, 26];
    return String.fromCharCode(first + dice.index(count));
  });
  const changed = text.slice(0, Math.max(0, kept)) + tail;
  return textsByDomain.get(domain)?.checked(changed) ?? changed;
}
