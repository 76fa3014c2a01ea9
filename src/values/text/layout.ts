// The `layout` option: one template defines how a text is parsed, formatted and split into named parts.
import type { CharacterSet } from '../../domain/rules/text.js';
import {
  declaredCharacterSet,
  escapeForCharacterClass,
  CHARACTER_SET_NAMES,
  CHARACTER_SETS,
} from './characters.js';
import { isStorable } from './normalise.js';
import type { TextDeclaration } from './text-options.js';

/**
 * A template such as `AAA-GG-SSSS`. Each capital letter is a slot for one character, and a run of the same letter is a
 * part. Every other character is a separator. To use a capital letter as a separator, put a backslash before it.
 */
export interface LayoutOptions<Part extends string = string> {
  readonly template: string;
  /** A name for each run of slots in the template, in order. */
  readonly parts?: readonly Part[];
  /**
   * The characters allowed in each letter's slots. The default is the domain's `characters`, or digits if it has none.
   */
  readonly slots?: Readonly<Record<string, CharacterSet>>;
}

/** A run of slots, and the separator before it. */
interface SlotRun {
  readonly before: string;
  readonly letter: string;
  readonly start: number;
  readonly end: number;
}

const MAX_TEMPLATE_LENGTH = 255;

/** People mix up these separators, so input may have any of them wherever the template has a separator. */
const COMMON_SEPARATORS = '\\s./()\\-\\u2010-\\u2015';

export class Layout {
  /** The length of the text without its separators. */
  readonly length: number;
  readonly rawPattern: RegExp;
  private readonly inputPatterns: readonly RegExp[];

  constructor(
    private readonly runs: readonly SlotRun[],
    private readonly after: string,
    readonly parts: readonly string[],
    setOf: (letter: string) => CharacterSet,
  ) {
    this.length = runs.at(-1)?.end ?? 0;
    const slots = (run: SlotRun, also = ''): string =>
      `[${CHARACTER_SETS[setOf(run.letter)].ascii}${also}]{${run.end - run.start}}`;
    this.rawPattern = new RegExp(`^${runs.map((run) => slots(run)).join('')}$`);

    const punctuation = [...runs.map((run) => run.before), after].join('').replace(/[\p{L}\p{N}]/gu, '');
    const gap = `[${COMMON_SEPARATORS}${escapeForCharacterClass(punctuation)}]*`;
    const gapWithLetters = (separator: string): string =>
      gap + (separator.match(/[\p{L}\p{N}]/gu) ?? []).map((letter) => letter + gap).join('');
    // Input must have either all or none of the letters in separators, such as the x before a phone extension. That way
    // no such letter is mistaken for a slot, and no input causes backtracking.
    this.inputPatterns = [gapWithLetters, () => gap].map((between) => {
      const edge = (separator: string): string => (separator === '' ? '' : between(separator));
      // Slots also match `*`, so that masked text that is sent back gets the specific error for a mask.
      const body = runs.map(
        (run, index) => `${(index === 0 ? edge : between)(run.before)}(${slots(run, '*')})`,
      );
      return new RegExp(`^${body.join('')}${edge(after)}$`, 'iu');
    });
  }

  /** Removes the separators. Returns the text unchanged if it does not match the template. */
  removeSeparators(text: string): string {
    if (text.length > 4 * MAX_TEMPLATE_LENGTH || this.rawPattern.test(text)) return text;
    const found = this.inputPatterns.map((pattern) => pattern.exec(text)).find((match) => match !== null);
    return found?.slice(1).join('') ?? text;
  }

  /** Inserts the template's separators into a text that has none. */
  addSeparators(raw: string): string {
    return this.runs.map((run) => run.before + raw.slice(run.start, run.end)).join('') + this.after;
  }

  /** Splits a text without separators into its named parts. */
  split(raw: string): Record<string, string> {
    return Object.fromEntries(
      this.parts.map((name, index) => [name, raw.slice(this.runs[index]?.start, this.runs[index]?.end)]),
    );
  }
}

function parseTemplate(template: string): { runs: SlotRun[]; after: string } {
  const runs: SlotRun[] = [];
  let separator = '';
  for (const [token, escaped, letter] of template.matchAll(/\\(.)|([A-Z])\2*|./gsu)) {
    if (letter === undefined) {
      separator += escaped ?? token;
    } else {
      const start = runs.at(-1)?.end ?? 0;
      runs.push({ before: separator, letter, start, end: start + token.length });
      separator = '';
    }
  }
  return { runs, after: separator };
}

/** Reads the `layout` option. */
export function declareLayout(option: unknown, declaration: TextDeclaration): void {
  if (declaration.state.layout) throw declaration.optionError('is set by its parent');
  const spec =
    typeof option === 'string'
      ? { template: option }
      : declaration.readObject(option, ['template', 'parts', 'slots']);
  const template = declaration.readText(spec.template);
  if (template.length > MAX_TEMPLATE_LENGTH)
    throw declaration.optionError(`must have at most ${MAX_TEMPLATE_LENGTH} characters`);
  if (template.includes('*')) throw declaration.optionError("can't hold *, which draws masks");
  // Input is normalised to NFC and must be storable, so a separator that is not could never be parsed.
  if (!isStorable(template) || template !== template.normalize('NFC'))
    throw declaration.optionError('must be in composed form (NFC), with no U+0000 or half a surrogate pair');
  const { runs, after } = parseTemplate(template);
  if (runs.length === 0) throw declaration.optionError("needs capital letters for its slots, as in 'NNN-NN'");

  const parts = declaration.readList(spec.parts ?? [], 0).map((name) => declaration.readText(name));
  if (spec.parts !== undefined && (parts.length !== runs.length || new Set(parts).size !== runs.length)) {
    throw declaration.optionError(`needs ${runs.length} different names in parts, one for each run of slots`);
  }
  const slots = declaration.readObject(spec.slots ?? {}, [...new Set(runs.map((run) => run.letter))]);
  const layout = new Layout(runs, after, parts, (letter) =>
    declaration.readChoice(
      slots[letter] ?? declaredCharacterSet(declaration) ?? 'digits',
      CHARACTER_SET_NAMES,
    ),
  );
  declaration.state.layout = layout;
  declaration.addRule(
    { kind: 'layout', template, length: layout.length, pattern: layout.rawPattern.source, parts },
    `must have the form ${template.replace(/\\(.)/gsu, '$1')}, with or without its separators`,
    (value) => layout.rawPattern.test(value.reveal()),
    'gate',
  );
}
