import type { Declaration } from '../../domain/declare/declaration.js';
import { type Descriptor, rulesOf } from '../../domain/descriptor.js';
import type { Definition, OptionReader } from '../../domain/declare/kind.js';
import { MAX_CHARACTERS } from '../../domain/limits.js';
import { hidesAtLeast, type Mask } from '../../domain/mask.js';
import { type CharactersOption, declareCharacters } from './characters.js';
import type { CheckDigit } from './check-digit-algorithms.js';
import { type CheckDigitOption, declareCheckDigit } from './check-digit.js';
import { declareLayout, type Layout, type LayoutOptions } from './layout.js';
import { convertCase, countCodePoints, type Normalisation } from './normalise.js';
import type { Text } from './text.js';

/** The options of `Text.domain`, in addition to those that every domain has. */
export interface TextOptions {
  /** The minimum length in Unicode code points, which is how databases count characters. */
  readonly minLength?: number;
  /** The maximum length in Unicode code points, which is how databases count characters. */
  readonly maxLength?: number;
  /** A pattern that the normalised text must match. Use `^` and `$` to match the whole text. */
  readonly pattern?: RegExp;
  readonly characters?: CharactersOption;
  /** The letter case of every value. See `wrongCase` for input in the other case. */
  readonly case?: 'upper' | 'lower';
  /** Whether input in the other case is converted (the default) or rejected. */
  readonly wrongCase?: 'convert' | 'refuse';
  /** If `true`, values keep their case, but `equals` ignores it. */
  readonly ignoreCase?: boolean;
  /** A template such as `NNN-NN-NNNN`. The separators are optional in input, and the value is stored without them. */
  readonly layout?: string | LayoutOptions;
  readonly checkDigit?: CheckDigitOption;
  /** If `false`, white space at the start and end is kept. By default it is removed. */
  readonly trim?: boolean;
  /** If `false`, the text is not normalised to Unicode NFC. */
  readonly normalize?: boolean;
  readonly mask?: Mask;
}

/** The run-time data that a text domain needs to read and format its values. */
export interface TextState extends Normalisation {
  layout: Layout | undefined;
  checkDigit: CheckDigit | undefined;
}

export type TextDeclaration = Declaration<Text, TextState>;
export type TextDefinition = Definition<Text, TextState>;
export type TextOptionReader = OptionReader<Text, TextState>;

function normalisationOption(key: 'trim' | 'normalize'): TextOptionReader {
  return (option, declaration) => {
    const on = declaration.readBoolean(option);
    if (!on && declaration.state[key]) declaration.requireMayWiden();
    declaration.state[key] = on;
    declaration.addSettings({ [key]: on });
  };
}

export const textOptions: Record<keyof TextOptions, TextOptionReader> = {
  trim: normalisationOption('trim'),
  normalize: normalisationOption('normalize'),
  case(option, declaration) {
    const letterCase = declaration.readChoice(option, ['upper', 'lower']);
    if ((declaration.state.case ?? letterCase) !== letterCase)
      throw declaration.optionError("contradicts its parent's");
    declaration.state.case = letterCase;
    // The rule has no test, because input is converted unless wrongCase is set. Schemas and SQL still need the rule.
    declaration.rules.push({ kind: 'case', case: letterCase });
  },
  wrongCase(option, declaration) {
    const wrongCase = declaration.readChoice(option, ['convert', 'refuse']);
    const letterCase = declaration.state.case;
    if (letterCase === undefined) throw declaration.optionError('needs a case');
    if (wrongCase === declaration.state.wrongCase) return;
    if (wrongCase === 'convert') throw declaration.optionError("contradicts its parent's");
    declaration.state.wrongCase = wrongCase;
    declaration.addSettings({ wrongCase });
    declaration.constraints.push({
      rule: { kind: 'case', case: letterCase },
      stage: 'rule',
      requirement: `must be in ${letterCase} case`,
      test: (value) => convertCase(value.reveal(), letterCase) === value.reveal(),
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
    declaration.addRule(
      { kind: 'minLength', min },
      requirement,
      (value) => countCodePoints(value.reveal()) >= min,
    );
  },
  maxLength(option, declaration) {
    const max = declaration.readCount(option, 1, MAX_CHARACTERS);
    const fits = (text: string): boolean => text.length <= max || countCodePoints(text) <= max;
    const requirement = `must have at most ${max} character${max === 1 ? '' : 's'}`;
    declaration.addRule({ kind: 'maxLength', max }, requirement, (value) => fits(value.reveal()), 'gate');
  },
  characters: declareCharacters,
  layout: declareLayout,
  pattern(option, declaration) {
    if (!(option instanceof RegExp)) throw declaration.optionError('must be a regular expression');
    // The copy drops the g and y flags, which would make each test depend on the previous one.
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

/** Returns a domain's mask, then its ancestors' masks that hide less. Input that looks like any of them is rejected. */
export function masksToReject({ mask, parent }: Descriptor): Mask[] {
  if (mask === undefined) return [];
  const inherited = parent === undefined || parent.builtIn ? [] : masksToReject(parent);
  return [mask, ...inherited.filter((each) => !hidesAtLeast(each, mask))];
}

/** Rejects a declaration whose length rules and layout no text can pass. */
export function validateLengthRules(declaration: TextDeclaration): void {
  const min = Math.max(0, ...rulesOf(declaration, 'minLength').map((rule) => rule.min));
  const max = Math.min(...rulesOf(declaration, 'maxLength').map((rule) => rule.max));
  if (min > max) throw declaration.declarationError(`minLength ${min} is above maxLength ${max}`);
  const slots = declaration.state.layout?.length;
  if (slots !== undefined && (slots < min || slots > max)) {
    throw declaration.declarationError(`its layout has ${slots} slots, which its lengths do not allow`);
  }
}
