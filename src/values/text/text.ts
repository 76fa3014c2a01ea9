import { read } from '../../domain/read.js';
import {
  brandValue,
  definitionOf,
  requireConstructorKey,
  type CONSTRUCTOR_KEY,
  secretOf,
} from '../../domain/brand.js';
import { defineBuiltIn, deriveDomain } from '../../domain/declare/derive.js';
import { operationNotAllowed } from '../../domain/errors/issues.js';
import type { FormatOptions } from '../../domain/locale.js';
import { applyMask } from '../../domain/mask.js';
import type { DerivedDomain, Domain, StandardProps, TYPES } from '../../domain/types.js';
import { DomainValue } from '../../domain/value.js';
import { computeCheckDigit } from './check-digit.js';
import { textKind } from './text-kind.js';
import type { TextOptions, TextState } from './text-options.js';
import type { TextChild, TextDomainOptions } from './text-types.js';

/**
 * The key of a unique number on each masked value. Without it, deep equality would treat them all as equal. It is not
 * a symbol, because `toMatchObject` and `assert.deepEqual` ignore symbols.
 */
const SERIAL = '~serial';
let serial = 0;

/** A text value. By default, input is trimmed and normalised to Unicode NFC. */
export class Text extends DomainValue<string> {
  declare readonly [TYPES]: { readonly family: string; readonly options: TextOptions };
  declare static readonly '~standard': StandardProps<string, Text>;

  // These use `declare` and are assigned in the constructor, because class fields are several times slower when many
  // domains extend one class.
  declare private readonly text: string;
  declare private readonly [SERIAL]: number;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, text: string, masked: boolean) {
    requireConstructorKey(key, new.target);
    super();
    if (masked) this[SERIAL] = serial++;
    else this.text = text;
    brandValue(this, new.target, masked ? text : undefined);
  }

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Text>, const Name extends string, const Part extends string = never>(
    this: D,
    name: Name,
    options?: TextDomainOptions<D['prototype'], Part>,
  ): DerivedDomain<D, TextChild<D['prototype'], Name, Part>> {
    return deriveDomain(this, name, options);
  }

  /** Creates a value from a string, or from a value of a related domain. Throws `DomainError`. */
  static of<T extends Text>(this: Domain<T>, text: string | Text): T {
    return read(this, text);
  }

  /** Returns the check digit for `payload`, the text before it without separators. Throws `DomainError`. */
  static checkDigitOf(this: Domain<Text>, payload: string): string {
    return computeCheckDigit(definitionOf(this), payload)[1];
  }

  /** Creates a value by appending the check digit to `payload`. Throws `DomainError`. */
  static withCheckDigit<T extends Text>(this: Domain<T>, payload: string): T {
    return read(this, computeCheckDigit(definitionOf<Text, TextState>(this), payload).join(''));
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

  /** The parts that the domain's layout names. Throws `operation_not_allowed` if the domain has a mask. */
  get parts(): object {
    return definitionOf<Text, TextState>(this).state.layout?.split(this.value) ?? {};
  }

  reveal(): string {
    return secretOf(this) ?? this.text;
  }

  override toJSON(): string {
    return this.toString();
  }

  toString(): string {
    const { mask } = definitionOf(this).descriptor;
    return mask === undefined ? this.text : applyMask(mask, this.reveal());
  }

  /** Returns the text with the separators of its layout, if it has one. Masked text keeps the separators. */
  format(options?: FormatOptions): string;
  format(): string {
    const { state, descriptor } = definitionOf<Text, TextState>(this);
    if (state.layout === undefined) return this.toString();
    return state.layout.addSeparators(
      descriptor.mask === 'all' ? '*'.repeat(state.layout.length) : this.toString(),
    );
  }

  static {
    defineBuiltIn(this, 'Text', textKind, {
      description: 'Any text.',
      examples: ['Some text'],
      trim: true,
      normalize: true,
    });
  }
}
