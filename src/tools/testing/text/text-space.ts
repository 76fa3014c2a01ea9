import { read } from '../../../domain/read.js';
import { rulesOf } from '../../../domain/descriptor.js';
import { tryRead } from '../../../domain/errors/error.js';
import { applyMask } from '../../../domain/mask.js';
import type { Domain } from '../../../domain/types.js';
import { createListSpace, intersectLists } from '../values/listed-values.js';
import { type ChoiceSource, createSimplestSource, createSeededSource } from '../values/choice-source.js';
import type { SpaceFactory } from '../values/input-space.js';
import { SPECIAL_CASES } from './text-formats.js';
import { type TextShape, TextGenerator } from './text-generator.js';

/**
 * A random text has one of the `USUAL_LENGTHS` shortest possible lengths. It can also have the maximum length, if that
 * is at most `MAX_RANDOM_LENGTH`.
 */
const USUAL_LENGTHS = 40;
const MAX_RANDOM_LENGTH = 300;

/** Roughly how many characters may be generated while searching for one text. */
const SEARCH_BUDGET = 10_000;

const generatorsByDomain = new WeakMap<Domain, TextGenerator>();

export const createTextSpace: SpaceFactory = (domain) => {
  const { descriptor } = domain;
  const { format } = descriptor.settings;
  const specialCases = (typical: string): string[] => (format && SPECIAL_CASES[format]?.(typical)) ?? [];
  const lists = rulesOf(descriptor, 'values').map(({ values }) => values);
  if (lists.length > 0) {
    const [values, removed] = intersectLists(lists);
    return createListSpace(values, [...removed, ...specialCases(values[0] ?? '')]);
  }
  const generator = generatorsByDomain.get(domain) ?? new TextGenerator(domain);
  generatorsByDomain.set(domain, generator);
  return {
    draw(source) {
      const textShape = source.pick(generator.textShapes);
      if (textShape === undefined) return undefined;
      const { language, lengths } = textShape;
      const longest = lengths
        .slice(USUAL_LENGTHS)
        .slice(-1)
        .filter((length) => length <= MAX_RANDOM_LENGTH);
      return generator.generate(
        language,
        source.pickPreferringFirst([...lengths.slice(0, USUAL_LENGTHS), ...longest]) ?? 0,
        source,
      );
    },
    edgeCases: (typical) => [
      ...findLengthEdgeCases(domain, generator),
      ...findPatternFailures(domain, generator, String(typical)),
      ...listVariations(domain, generator, String(typical)),
      ...specialCases(String(typical)),
    ],
  };
};

/**
 * Searches for a simple text of this length whose issues have exactly these `codes` (by default, a valid text). If the
 * search fails, it returns the simplest text of this length.
 */
function findText(
  domain: Domain,
  generator: TextGenerator,
  textShapes: readonly TextShape[],
  length: number,
  codes = '',
): string | undefined {
  const languages = textShapes.map(({ language }) => language).filter((each) => each.hasLength(length));
  const generate = (source: ChoiceSource): string | undefined => {
    const language = source.pick(languages);
    return language && generator.generate(language, length, source);
  };
  const keepIfExpected = (text: string | undefined): string | undefined =>
    (tryRead(() => read(domain, text)).issues ?? []).map(({ code }) => code).join() === codes
      ? text
      : undefined;
  const simplest = generate(createSimplestSource());
  if (simplest === undefined) return undefined;
  const source = createSeededSource();
  return (
    keepIfExpected(simplest) ??
    source.retry(Math.floor(SEARCH_BUDGET / (length + 50)), () => keepIfExpected(generate(source))) ??
    simplest
  );
}

function findLengthEdgeCases(domain: Domain, generator: TextGenerator): unknown[] {
  const { textShapes, min, max } = generator;
  const ends = textShapes.flatMap(({ lengths }) => [...lengths.slice(0, 2), ...lengths.slice(-2)]);
  const lengths = [...new Set(ends)].sort((a, b) => a - b);
  const [shortestLength = 0, longestLength = 0] = [lengths[0], lengths.at(-1)];
  const textOfLength = (length: number, codes?: string): string | undefined =>
    findText(domain, generator, textShapes, length, codes);
  const shortest = [...(textOfLength(shortestLength) ?? '')];
  const lower = [
    (shortestLength === min ? textOfLength(shortestLength - 1, 'min_length') : undefined) ??
      generator.fixCheckDigits(shortest.slice(0, -1).join('')),
    ...(min > 0 && min < shortestLength ? [shortest.slice(0, min - 1).join('')] : []),
    ...lengths.slice(0, 2).map((length) => textOfLength(length)),
  ];
  if (generator.isUnbounded(longestLength)) return lower;
  const longest = textOfLength(longestLength) ?? '';
  const padded = (length: number): string =>
    generator.fixCheckDigits(longest + ([...longest].at(-1) ?? 'a').repeat(length - longestLength));
  return [
    ...lower,
    ...lengths.slice(-2, -1).map((length) => textOfLength(length)),
    longest,
    (longestLength === max ? textOfLength(longestLength + 1, 'max_length') : undefined) ??
      padded(longestLength + 1),
    ...(max > longestLength && max < Infinity ? [padded(max + 1)] : []),
  ];
}

/** Returns, for each pattern, a text that fails only that pattern. */
function findPatternFailures(domain: Domain, generator: TextGenerator, typical: string): unknown[] {
  return [...generator.patterns.keys()].map((rule) => {
    const [textShape] = generator.textShapesFailing(rule);
    const length = textShape?.lengths.find((each) => each >= typical.length) ?? textShape?.lengths.at(-1);
    return textShape && findText(domain, generator, [textShape], length ?? 0, rule.kind);
  });
}

/** Returns variations of a valid text that people might send. Some are valid and some are not. */
function listVariations({ descriptor }: Domain, generator: TextGenerator, typical: string): unknown[] {
  const { mask, settings } = descriptor;
  const { layout } = generator.state;
  const checkDigitIndex = settings.format === 'iban' ? 3 : typical.length - 1;
  const mistype = (character: string): string =>
    String.fromCharCode(character.charCodeAt(0) + (/[0Aa]/.test(character) ? 1 : -1));
  const mistyped =
    typical.slice(0, checkDigitIndex) +
    mistype(typical.charAt(checkDigitIndex)) +
    typical.slice(checkDigitIndex + 1);
  const isFreeText = settings.formatPattern === undefined && generator.patterns.size === 0;
  return [
    '',
    ' ',
    ` ${typical} `,
    typical.toUpperCase(),
    typical.toLowerCase(),
    `${typical}\0`,
    rulesOf(descriptor, 'checkDigit').length > 0 ? mistyped : undefined,
    layout?.addSeparators(typical),
    layout && `${typical.slice(0, -1)}?`,
    mask && applyMask(mask, typical),
    // Length is counted in code points, but each emoji takes two units of a JavaScript string.
    isFreeText && generator.max <= MAX_RANDOM_LENGTH ? '😀'.repeat(generator.max) : undefined,
  ];
}

/** Changes some of the last letters and digits of a text. If the text passes a user's check, the result may too. */
export function mutateText(domain: Domain, text: string, source: ChoiceSource): string {
  const keptLength = text.length - 1 - source.pickIndex(Math.min(text.length, 6));
  const tail = text.slice(Math.max(0, keptLength)).replace(/[0-9A-Za-z]/g, (character) => {
    const [first, count] = character <= '9' ? [48, 10] : character <= 'Z' ? [65, 26] : [97, 26];
    return String.fromCharCode(first + source.pickIndex(count));
  });
  const changed = text.slice(0, Math.max(0, keptLength)) + tail;
  return generatorsByDomain.get(domain)?.fixCheckDigits(changed) ?? changed;
}
