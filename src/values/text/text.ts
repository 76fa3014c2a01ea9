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
import { completed } from './check-digit.js';
import { textKind } from './text-kind.js';
import type { TextOptions, TextState } from './text-options.js';
import type { TextChild, TextDomainOptions } from './text-types.js';

/** Masked values differ by this under deep equality, which can't see their text. */
const SERIAL = Symbol('serial');
let serial = 0;

/** Text, trimmed and in NFC unless its domain says otherwise. */
export class Text extends DomainValue<string> {
  declare readonly [TYPES]: { readonly family: string; readonly options: TextOptions };
  declare static readonly '~standard': StandardProps<string, Text>;

  // Fields are declared and then assigned: class fields are several times slower once many domains share a class.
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

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<Text>, const Name extends string, const Part extends string = never>(
    this: D,
    name: Name,
    options?: TextDomainOptions<D['prototype'], Part>,
  ): DerivedDomain<D, TextChild<D['prototype'], Name, Part>> {
    return deriveDomain(this, name, options);
  }

  /** From text, or from a value of a related domain. Throws `DomainError`. */
  static of<T extends Text>(this: Domain<T>, text: string | Text): T {
    return read(this, text);
  }

  /** The check digit that follows a payload, which has no separators. Throws `DomainError`. */
  static checkDigitOf(this: Domain<Text>, payload: string): string {
    return completed(definitionOf(this), payload)[1];
  }

  /** A new number: the payload and its check digit. Throws `DomainError`. */
  static withCheckDigit<T extends Text>(this: Domain<T>, payload: string): T {
    return read(this, completed(definitionOf<Text, TextState>(this), payload).join(''));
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

  /** The text with the separators of its layout, which a mask keeps. */
  format(options?: FormatOptions): string;
  format(): string {
    const { state, descriptor } = definitionOf<Text, TextState>(this);
    if (state.layout === undefined) return this.toString();
    return state.layout.fill(descriptor.mask === 'all' ? '*'.repeat(state.layout.length) : this.toString());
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
