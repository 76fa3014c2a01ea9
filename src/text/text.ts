import { read } from '../domain/admit.js';
import { definitionOf, KEY, type Maker, secretOf } from '../domain/brand.js';
import { defineBuiltIn, derive } from '../domain/derive.js';
import { invalidFormat, invalidType, limitExceeded, operationNotAllowed } from '../domain/issues.js';
import type { Kind } from '../domain/kind.js';
import { MAX_CHARACTERS } from '../domain/limits.js';
import type { FormatOptions } from '../domain/locale.js';
import { drawMask, isDrawnMask } from '../domain/mask.js';
import type { Child, DerivedDomain, Domain, DomainOptions, StandardProps, TYPES } from '../domain/types.js';
import { DomainValue } from '../domain/value.js';
import { lengthOf, type TextOptions, textOptions, type TextState, verifyLengths } from './text-options.js';

/** Masked values differ by this under deep equality, which can't see their text. */
const SERIAL = Symbol('serial');
let serial = 0;

const BEYOND_PLAIN = /[^\t-~]/;
const UNSTORABLE = /[\0\p{Surrogate}]/u;

export const textKind: Kind<Text, TextState> = {
  form: 'text',
  bare: true,
  state: { trim: true, normalize: true, case: undefined },
  options: textOptions,
  operations: [],
  verify: verifyLengths,
  read(domain, input, { name, state, descriptor: { mask } }) {
    if (typeof input !== 'string') throw invalidType(name, 'text', input);
    if (
      input.length > MAX_CHARACTERS &&
      (input.length > 2 * MAX_CHARACTERS || lengthOf(input) > MAX_CHARACTERS)
    ) {
      throw limitExceeded(name, MAX_CHARACTERS, 'characters');
    }
    let text = state.trim ? input.trim() : input;
    if (state.case !== undefined) text = state.case === 'upper' ? text.toUpperCase() : text.toLowerCase();
    if (BEYOND_PLAIN.test(text)) {
      if (UNSTORABLE.test(text))
        throw invalidFormat(name, 'character', 'must not hold U+0000 or half a surrogate pair');
      if (state.normalize) text = text.normalize('NFC');
    }
    if (mask !== undefined && isDrawnMask(mask, text)) {
      throw invalidFormat(name, 'mask', 'must be the real value, not its mask');
    }
    return new (domain as Maker<Text, [string, boolean]>)(KEY, text, mask !== undefined);
  },
  equals: (a, b) => a.reveal() === b.reveal(),
};

/** Text, trimmed and in NFC unless its domain says otherwise. */
export class Text extends DomainValue<string> {
  declare readonly [TYPES]: { readonly family: string; readonly options: TextOptions };
  declare static readonly '~standard': StandardProps<string, Text>;

  // Fields are declared and then assigned: class fields are several times slower once many domains share a class.
  declare private readonly text: string;
  declare private readonly [SERIAL]: number;

  protected constructor(key: typeof KEY, text: string, masked: boolean) {
    super(key, masked ? text : undefined);
    if (masked) this[SERIAL] = serial++;
    else this.text = text;
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Text>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], string> & D['prototype'][typeof TYPES]['options'],
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return derive(this, name, options);
  }

  /** From text, or from a value of a related domain. Throws `DomainError`. */
  static of<T extends Text>(this: Domain<T>, text: string | Text): T {
    return read(this, text);
  }

  /** The text. Throws `operation_not_allowed` if the domain has a mask. */
  get value(): string {
    if (secretOf(this) === undefined) return this.text;
    throw operationNotAllowed(
      definitionOf(this).name,
      'value',
      'It is masked: use reveal() for the raw text.',
    );
  }

  reveal(): string {
    return secretOf(this) ?? this.text;
  }

  override toJSON(): string {
    return this.toString();
  }

  toString(): string {
    const { mask } = definitionOf(this).descriptor;
    return mask === undefined ? this.text : drawMask(mask, this.reveal());
  }

  format(options?: FormatOptions): string;
  format(): string {
    return this.toString();
  }

  static {
    defineBuiltIn(this, 'Text', textKind, { trim: true, normalize: true });
  }
}
