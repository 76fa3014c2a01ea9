// One template gives a text's input, its display and its named parts.
import type { CharacterSet } from '../../domain/rules/text.js';
import { declaredSet, inBrackets, SET_NAMES, SETS } from './characters.js';
import { isStorable } from './normalise.js';
import type { TextDeclaration } from './text-options.js';

/**
 * In a template each capital letter is a slot for one character, and a run of one letter is a part.
 * Anything else is a separator, as is a capital after a backslash.
 */
export interface LayoutOptions<Part extends string = string> {
  readonly template: string;
  /** A name for each run, in order. */
  readonly parts?: readonly Part[];
  /** What the slots of a letter take. By default it is the domain's `characters`, or else digits. */
  readonly slots?: Readonly<Record<string, CharacterSet>>;
}

/** A run of slots, and the separator before it. */
interface Run {
  readonly before: string;
  readonly letter: string;
  readonly start: number;
  readonly end: number;
}

const MAX_TEMPLATE = 255;

/** People swap these freely, so any of them may stand where a template has a separator. */
const COMMON_SEPARATORS = '\\s./()\\-\\u2010-\\u2015';

export class Layout {
  /** The length of the text without its separators. */
  readonly length: number;
  readonly bare: RegExp;
  private readonly typed: readonly RegExp[];

  constructor(
    private readonly runs: readonly Run[],
    private readonly after: string,
    readonly parts: readonly string[],
    setOf: (letter: string) => CharacterSet,
  ) {
    this.length = runs.at(-1)?.end ?? 0;
    const slots = (run: Run, also = ''): string =>
      `[${SETS[setOf(run.letter)].ascii}${also}]{${run.end - run.start}}`;
    this.bare = new RegExp(`^${runs.map((run) => slots(run)).join('')}$`);

    const signs = [...runs.map((run) => run.before), after].join('').replace(/[\p{L}\p{N}]/gu, '');
    const gap = `[${COMMON_SEPARATORS}${inBrackets(signs)}]*`;
    const spelled = (separator: string): string =>
      gap + (separator.match(/[\p{L}\p{N}]/gu) ?? []).map((letter) => letter + gap).join('');
    // The letters in separators, such as the x before an extension, are typed all or not at all. So none can
    // be taken for a slot's, and no input makes the pattern search.
    this.typed = [spelled, () => gap].map((between) => {
      const edge = (separator: string): string => (separator === '' ? '' : between(separator));
      // Slots take stars too, so that a mask which comes back is refused as one.
      const body = runs.map(
        (run, index) => `${(index === 0 ? edge : between)(run.before)}(${slots(run, '*')})`,
      );
      return new RegExp(`^${body.join('')}${edge(after)}$`, 'iu');
    });
  }

  /** The text without its separators, or unchanged if it does not fit. */
  strip(text: string): string {
    if (text.length > 4 * MAX_TEMPLATE || this.bare.test(text)) return text;
    const found = this.typed.map((pattern) => pattern.exec(text)).find((match) => match !== null);
    return found?.slice(1).join('') ?? text;
  }

  /** A bare text with its separators. */
  fill(bare: string): string {
    return this.runs.map((run) => run.before + bare.slice(run.start, run.end)).join('') + this.after;
  }

  /** The named parts of a bare text. */
  split(bare: string): Record<string, string> {
    return Object.fromEntries(
      this.parts.map((name, index) => [name, bare.slice(this.runs[index]?.start, this.runs[index]?.end)]),
    );
  }
}

function readTemplate(template: string): { runs: Run[]; after: string } {
  const runs: Run[] = [];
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
  const given =
    typeof option === 'string'
      ? { template: option }
      : declaration.readObject(option, ['template', 'parts', 'slots']);
  const template = declaration.readText(given.template);
  if (template.length > MAX_TEMPLATE)
    throw declaration.optionError(`must have at most ${MAX_TEMPLATE} characters`);
  if (template.includes('*')) throw declaration.optionError("can't hold *, which draws masks");
  // Input is composed, and may hold only what can be stored, so no other separator could be read back.
  if (!isStorable(template) || template !== template.normalize('NFC'))
    throw declaration.optionError('must be in composed form (NFC), with no U+0000 or half a surrogate pair');
  const { runs, after } = readTemplate(template);
  if (runs.length === 0) throw declaration.optionError("needs capital letters for its slots, as in 'NNN-NN'");

  const parts = declaration.readList(given.parts ?? [], 0).map((name) => declaration.readText(name));
  if (given.parts !== undefined && (parts.length !== runs.length || new Set(parts).size !== runs.length)) {
    throw declaration.optionError(`needs ${runs.length} different names in parts, one for each run of slots`);
  }
  const slots = declaration.readObject(given.slots ?? {}, [...new Set(runs.map((run) => run.letter))]);
  const layout = new Layout(runs, after, parts, (letter) =>
    declaration.readChoice(slots[letter] ?? declaredSet(declaration) ?? 'digits', SET_NAMES),
  );
  declaration.state.layout = layout;
  declaration.addRule(
    { kind: 'layout', template, length: layout.length, pattern: layout.bare.source, parts },
    `must have the form ${template.replace(/\\(.)/gsu, '$1')}, with or without its separators`,
    (value) => layout.bare.test(value.reveal()),
    'gate',
  );
}
