import type { Declaration } from '../domain/declaration.js';
import { rulesOf } from '../domain/descriptor.js';
import type { OptionReader } from '../domain/kind.js';
import { MAX_CHARACTERS } from '../domain/limits.js';
import { coversMask, type Mask } from '../domain/mask.js';
import type { Text } from './text.js';

/** The options of a text domain, beside those of every domain. */
export interface TextOptions {
  /** In code points, as databases count. */
  readonly minLength?: number;
  /** In code points, as databases count. */
  readonly maxLength?: number;
  /** Tested on the normalised text. Anchor it to test the whole. */
  readonly pattern?: RegExp;
  /** Converts the text to this case. */
  readonly case?: 'upper' | 'lower';
  /** `false` keeps white space at the ends. */
  readonly trim?: boolean;
  /** `false` keeps the text's own Unicode form, instead of NFC. */
  readonly normalize?: boolean;
  readonly mask?: Mask;
}

/** How a text domain normalises its input. */
export interface TextState {
  trim: boolean;
  normalize: boolean;
  case: 'upper' | 'lower' | undefined;
}

/** The number of code points in a well-formed text. */
export function lengthOf(text: string): number {
  let length = text.length;
  for (let index = 0; index < text.length; index++)
    if ((text.charCodeAt(index) & 0xfc00) === 0xdc00) length--;
  return length;
}

function normalisation(key: 'trim' | 'normalize'): OptionReader<Text, TextState> {
  return (option, declaration) => {
    const on = declaration.flag(option);
    if (!on && declaration.state[key]) declaration.widen();
    declaration.state[key] = on;
    declaration.set({ [key]: on });
  };
}

export const textOptions: Record<keyof TextOptions, OptionReader<Text, TextState>> = {
  trim: normalisation('trim'),
  normalize: normalisation('normalize'),
  case(option, declaration) {
    const wanted = declaration.oneOf(option, ['upper', 'lower']);
    if ((declaration.state.case ?? wanted) !== wanted) throw declaration.refusal("contradicts its parent's");
    declaration.state.case = wanted;
    // The text has been converted by now, so the rule is there for schemas and SQL to read.
    declaration.rules.push({ kind: 'case', case: wanted });
  },
  minLength(option, declaration) {
    const min = declaration.count(option, 0, MAX_CHARACTERS);
    const demand = min === 1 ? 'must not be empty' : `must have at least ${min} characters`;
    declaration.rule({ kind: 'minLength', min }, demand, (value) => lengthOf(value.reveal()) >= min);
  },
  maxLength(option, declaration) {
    const max = declaration.count(option, 1, MAX_CHARACTERS);
    const fits = (text: string): boolean => text.length <= max || lengthOf(text) <= max;
    const demand = `must have at most ${max} character${max === 1 ? '' : 's'}`;
    declaration.rule({ kind: 'maxLength', max }, demand, (value) => fits(value.reveal()), 'gate');
  },
  pattern(option, declaration) {
    if (!(option instanceof RegExp)) throw declaration.refusal('must be a regular expression');
    // A copy without g and y, which would make each test depend on the one before.
    const pattern = new RegExp(option.source, option.flags.replace(/[dgy]/g, ''));
    const rule = { kind: 'pattern', pattern: pattern.source, flags: pattern.flags } as const;
    declaration.rule(rule, `must match ${String(pattern)}`, (value) => pattern.test(value.reveal()));
  },
  mask(option, declaration) {
    let mask: Mask = 'all';
    if (option !== 'all') {
      const [entry, ...others] = Object.entries(
        declaration.record(option, ['keepLast', 'keepFirst', 'hideLast']),
      );
      if (!entry || others.length > 0)
        throw declaration.refusal('takes one of keepLast, keepFirst and hideLast');
      mask = { [entry[0]]: declaration.count(entry[1], 1) } as unknown as Mask;
    }
    if (!coversMask(mask, declaration.mask)) declaration.widen();
    declaration.mask = mask;
  },
};

/** Refuses lengths that leave no text. */
export function verifyLengths(declaration: Declaration<Text, TextState>): void {
  const min = Math.max(0, ...rulesOf(declaration, 'minLength').map((rule) => rule.min));
  const max = Math.min(...rulesOf(declaration, 'maxLength').map((rule) => rule.max));
  if (min > max) throw declaration.contradiction(`minLength ${min} is above maxLength ${max}`);
}
