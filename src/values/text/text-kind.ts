import { definitionOf, CONSTRUCTOR_KEY, type DomainConstructor, secretOf } from '../../domain/brand.js';
import { invalidFormat, invalidType } from '../../domain/errors/issues.js';
import type { Kind } from '../../domain/declare/kind.js';
import { looksMasked } from '../../domain/mask.js';
import type { Domain } from '../../domain/types.js';
import { normalise } from './normalise.js';
import { masksOf, type TextDefinition, textOptions, type TextState, verifyLengths } from './text-options.js';
import type { Text } from './text.js';

/** The normalised text of an input, without its separators. Throws `DomainError`. */
export function bareText(input: unknown, definition: TextDefinition, separators?: RegExp): string {
  const { name, state, descriptor } = definition;
  if (typeof input !== 'string') throw invalidType(name, 'text', input);
  let text = normalise(name, input, state);
  if (state.layout !== undefined) text = state.layout.strip(text);
  if (separators !== undefined) text = text.replace(separators, '');
  if (descriptor.mask !== undefined && masksOf(descriptor).some((mask) => looksMasked(mask, text))) {
    throw invalidFormat(name, 'mask', 'must be the real value, not its mask');
  }
  return text;
}

/** A candidate, whose rules are yet to be checked. */
export function makeText(domain: Domain<Text>, text: string, { descriptor }: TextDefinition): Text {
  return new (domain as DomainConstructor<Text, [string, boolean]>)(
    CONSTRUCTOR_KEY,
    text,
    descriptor.mask !== undefined,
  );
}

/** Takes a time that depends on the length of `given` alone, and so says nothing of where the two differ. */
export function sameInConstantTime(held: string, given: string): boolean {
  let difference = held.length ^ given.length;
  for (let index = 0; index < given.length; index++) {
    difference |= held.charCodeAt(index % held.length) ^ given.charCodeAt(index);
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
  checkOptions: verifyLengths,
  read: (domain, input, definition) => makeText(domain, bareText(input, definition), definition),
  equals(a, b) {
    const fold = ignoresCase(a) && ignoresCase(b);
    const left = fold ? a.reveal().toLowerCase() : a.reveal();
    const right = fold ? b.reveal().toLowerCase() : b.reveal();
    return (secretOf(a) ?? secretOf(b)) === undefined ? left === right : sameInConstantTime(left, right);
  },
};
