import type { Declaration } from '../../domain/declare/declaration.js';
import { type Descriptor, rulesOf } from '../../domain/descriptor.js';
import type { Definition, OptionReader } from '../../domain/declare/kind.js';
import { MAX_CHARACTERS } from '../../domain/limits.js';
import { hidesAtLeast, type Mask } from '../../domain/mask.js';
import { type CharactersOption, declareCharacters } from './characters.js';
import type { CheckDigit } from './check-digit-algorithms.js';
import { type CheckDigitOption, declareCheckDigit } from './check-digit.js';
import { declareLayout, type Layout, type LayoutOptions } from './layout.js';
import { inCase, lengthOf, type Normalisation } from './normalise.js';
import type { Text } from './text.js';

/** The options of a text domain, beside those of every domain. */
export interface TextOptions {
  /** In code points, as databases count. */
  readonly minLength?: number;
  /** In code points, as databases count. */
  readonly maxLength?: number;
  /** Tested on the normalised text. Anchor it to test the whole. */
  readonly pattern?: RegExp;
  readonly characters?: CharactersOption;
  /** The case of every value. */
  readonly case?: 'upper' | 'lower';
  /** What becomes of input in the other case. It is converted by default. */
  readonly wrongCase?: 'convert' | 'refuse';
  /** `true`: values keep their case, and are equal whatever it is. */
  readonly ignoreCase?: boolean;
  /** A template such as `NNN-NN-NNNN`. The text is typed with or without its separators, and held bare. */
  readonly layout?: string | LayoutOptions;
  readonly checkDigit?: CheckDigitOption;
  /** `false` keeps white space at the ends. */
  readonly trim?: boolean;
  /** `false` keeps the text's own Unicode form, instead of NFC. */
  readonly normalize?: boolean;
  readonly mask?: Mask;
}

/** What a text domain needs to read and show its values. */
export interface TextState extends Normalisation {
  layout: Layout | undefined;
  checkDigit: CheckDigit | undefined;
}

export type TextDeclaration = Declaration<Text, TextState>;
export type TextDefinition = Definition<Text, TextState>;
export type TextOptionReader = OptionReader<Text, TextState>;

function normalisation(key: 'trim' | 'normalize'): TextOptionReader {
  return (option, declaration) => {
    const on = declaration.readBoolean(option);
    if (!on && declaration.state[key]) declaration.requireMayWiden();
    declaration.state[key] = on;
    declaration.addSettings({ [key]: on });
  };
}

export const textOptions: Record<keyof TextOptions, TextOptionReader> = {
  trim: normalisation('trim'),
  normalize: normalisation('normalize'),
  case(option, declaration) {
    const wanted = declaration.readChoice(option, ['upper', 'lower']);
    if ((declaration.state.case ?? wanted) !== wanted)
      throw declaration.optionError("contradicts its parent's");
    declaration.state.case = wanted;
    // Unless wrongCase says otherwise the text is converted, and the rule is there for schemas and SQL to read.
    declaration.rules.push({ kind: 'case', case: wanted });
  },
  wrongCase(option, declaration) {
    const wrongCase = declaration.readChoice(option, ['convert', 'refuse']);
    const wanted = declaration.state.case;
    if (wanted === undefined) throw declaration.optionError('needs a case');
    if (wrongCase === declaration.state.wrongCase) return;
    if (wrongCase === 'convert') throw declaration.optionError("contradicts its parent's");
    declaration.state.wrongCase = wrongCase;
    declaration.addSettings({ wrongCase });
    declaration.constraints.push({
      rule: { kind: 'case', case: wanted },
      stage: 'rule',
      requirement: `must be in ${wanted} case`,
      test: (value) => inCase(value.reveal(), wanted) === value.reveal(),
    });
  },
  ignoreCase(option, declaration) {
    const ignoreCase = declaration.readBoolean(option);
    if (ignoreCase !== (declaration.settings.ignoreCase ?? false)) declaration.requireMayWiden();
    declaration.addSettings({ ignoreCase });
  },
  minLength(option, declaration) {
    const min = declaration.readCount(option, 0, MAX_CHARACTERS);
    const requirement = min === 1 ? 'must not be empty' : `must have at least ${min} characters`;
    declaration.addRule({ kind: 'minLength', min }, requirement, (value) => lengthOf(value.reveal()) >= min);
  },
  maxLength(option, declaration) {
    const max = declaration.readCount(option, 1, MAX_CHARACTERS);
    const fits = (text: string): boolean => text.length <= max || lengthOf(text) <= max;
    const requirement = `must have at most ${max} character${max === 1 ? '' : 's'}`;
    declaration.addRule({ kind: 'maxLength', max }, requirement, (value) => fits(value.reveal()), 'gate');
  },
  characters: declareCharacters,
  layout: declareLayout,
  pattern(option, declaration) {
    if (!(option instanceof RegExp)) throw declaration.optionError('must be a regular expression');
    // A copy without g and y, which would make each test depend on the one before.
    const pattern = new RegExp(option.source, option.flags.replace(/[dgy]/g, ''));
    const rule = { kind: 'pattern', pattern: pattern.source, flags: pattern.flags } as const;
    declaration.addRule(rule, `must match ${String(pattern)}`, (value) => pattern.test(value.reveal()));
  },
  checkDigit: declareCheckDigit,
  mask(option, declaration) {
    let mask: Mask = 'all';
    if (option !== 'all') {
      const [entry, ...others] = Object.entries(
        declaration.readObject(option, ['keepLast', 'keepFirst', 'hideLast']),
      );
      if (!entry || others.length > 0)
        throw declaration.optionError('takes one of keepLast, keepFirst and hideLast');
      mask = { [entry[0]]: declaration.readCount(entry[1], 1) } as unknown as Mask;
    }
    if (!hidesAtLeast(mask, declaration.mask)) declaration.requireMayWiden();
    declaration.mask = mask;
  },
};

/** A domain's mask, then those of the ancestors that it only narrows. What any of them draws is no value. */
export function masksOf({ mask, parent }: Descriptor): Mask[] {
  if (mask === undefined) return [];
  const inherited = parent === undefined || parent.builtIn ? [] : masksOf(parent);
  return [mask, ...inherited.filter((each) => !hidesAtLeast(each, mask))];
}

/** Refuses lengths that leave no text. */
export function verifyLengths(declaration: TextDeclaration): void {
  const min = Math.max(0, ...rulesOf(declaration, 'minLength').map((rule) => rule.min));
  const max = Math.min(...rulesOf(declaration, 'maxLength').map((rule) => rule.max));
  if (min > max) throw declaration.declarationError(`minLength ${min} is above maxLength ${max}`);
  const slots = declaration.state.layout?.length;
  if (slots !== undefined && (slots < min || slots > max)) {
    throw declaration.declarationError(`its layout has ${slots} slots, which its lengths do not allow`);
  }
}
