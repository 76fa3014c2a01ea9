import { definitionOf, CONSTRUCTOR_KEY, type DomainConstructor, secretOf } from '../../domain/brand.js';
import { invalidFormat, invalidType } from '../../domain/errors/issues.js';
import type { Kind } from '../../domain/declare/kind.js';
import { looksMasked } from '../../domain/mask.js';
import type { Domain } from '../../domain/types.js';
import { normalise } from './normalise.js';
import {
  masksToReject,
  type TextDefinition,
  textOptions,
  type TextState,
  validateLengthRules,
} from './text-options.js';
import type { Text } from './text.js';

/** Normalises an input and removes its separators. Throws `DomainError`. */
export function readRawText(input: unknown, definition: TextDefinition, separators?: RegExp): string {
  const { name, state, descriptor } = definition;
  if (typeof input !== 'string') throw invalidType(name, 'text', input);
  let text = normalise(name, input, state);
  if (state.layout !== undefined) text = state.layout.removeSeparators(text);
  if (separators !== undefined) text = text.replace(separators, '');
  if (descriptor.mask !== undefined && masksToReject(descriptor).some((mask) => looksMasked(mask, text))) {
    throw invalidFormat(name, 'mask', 'must be the real value, not its mask');
  }
  return text;
}

/** Constructs a value without validating it against the domain's rules. */
export function constructText(domain: Domain<Text>, text: string, { descriptor }: TextDefinition): Text {
  return new (domain as DomainConstructor<Text, [string, boolean]>)(
    CONSTRUCTOR_KEY,
    text,
    descriptor.mask !== undefined,
  );
}

/** The running time depends only on the length of `input`, so it does not reveal where the two texts differ. */
export function equalsInConstantTime(expected: string, input: string): boolean {
  let difference = expected.length ^ input.length;
  for (let index = 0; index < input.length; index++) {
    difference |= expected.charCodeAt(index % expected.length) ^ input.charCodeAt(index);
  }
  return difference === 0;
}

function ignoresCase(value: Text): boolean {
  return definitionOf(value).descriptor.settings.ignoreCase === true;
}

export const textKind: Kind<Text, TextState> = {
  form: 'text',
  isGeneral: true,
  state: {
    trim: true,
    normalize: true,
    case: undefined,
    wrongCase: 'convert',
    layout: undefined,
    checkDigit: undefined,
  },
  options: textOptions,
  operations: [],
  castsFrom: ['uuid'],
  checkOptions: validateLengthRules,
  read: (domain, input, definition) => constructText(domain, readRawText(input, definition), definition),
  equals(a, b) {
    const ignoreCase = ignoresCase(a) && ignoresCase(b);
    const left = ignoreCase ? a.reveal().toLowerCase() : a.reveal();
    const right = ignoreCase ? b.reveal().toLowerCase() : b.reveal();
    return (secretOf(a) ?? secretOf(b)) === undefined ? left === right : equalsInConstantTime(left, right);
  },
};
