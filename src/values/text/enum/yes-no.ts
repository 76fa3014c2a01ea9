import { read } from '../../../domain/read.js';
import {
  brandValue,
  definitionOf,
  domainOf,
  requireConstructorKey,
  CONSTRUCTOR_KEY,
  type DomainConstructor,
} from '../../../domain/brand.js';
import { defineBuiltIn, deriveDomain } from '../../../domain/declare/derive.js';
import type { Descriptor } from '../../../domain/descriptor.js';
import { invalidFormat, invalidType } from '../../../domain/errors/issues.js';
import type { Kind } from '../../../domain/declare/kind.js';
import { type FormatOptions, resolveLocale } from '../../../domain/locale.js';
import type { Label } from '../../../domain/rules/text.js';
import type {
  Child,
  DerivedDomain,
  Domain,
  DomainOptions,
  StandardProps,
  TYPES,
} from '../../../domain/types.js';
import { DomainValue } from '../../../domain/value.js';
import { accepted, type Choice } from './choices.js';
import { findNamed, labelIn, readLabel, verifyDistinct } from './labels.js';
import { plainWord } from './yes-no-words.js';

interface YesNoOptions {
  /** The words for the two answers, such as member and not a member. */
  readonly labels?: { readonly yes: Label; readonly no: Label };
}

function labelOf({ settings }: Descriptor, answer: boolean, locale: string): string {
  return labelIn(settings.labels?.[answer ? 'yes' : 'no'], locale) ?? plainWord(answer, locale);
}

const yesNoKind: Kind<YesNo> = {
  form: 'boolean',
  isGeneral: true,
  state: undefined,
  options: {
    labels(option, declaration) {
      const given = declaration.readObject(option, ['yes', 'no']);
      if (given.yes === undefined || given.no === undefined)
        throw declaration.optionError('needs both yes and no');
      const labels = { yes: readLabel(given.yes, declaration), no: readLabel(given.no, declaration) };
      verifyDistinct(
        [
          [labels.yes, 'Yes'],
          [labels.no, 'No'],
        ],
        declaration,
      );
      declaration.addSettings({ labels });
    },
  },
  operations: ['not'],
  read(domain, input, { name }) {
    if (typeof input !== 'boolean' && input !== 'true' && input !== 'false') {
      throw typeof input === 'string'
        ? invalidFormat(name, 'syntax', 'must be true or false')
        : invalidType(name, 'true or false', input);
    }
    return new (domain as DomainConstructor<YesNo, [boolean]>)(
      CONSTRUCTOR_KEY,
      input === true || input === 'true',
    );
  },
  parseLocalized(text, { locale }, { name, descriptor }) {
    const label = (answer: boolean): string => labelOf(descriptor, answer, locale);
    // The last three are what spreadsheets, databases and a form's checkboxes send.
    const spellings = [
      label,
      (answer: boolean) => plainWord(answer, locale),
      String,
      (answer: boolean) => (answer ? '1' : '0'),
      (answer: boolean) => (answer ? 'on' : 'off'),
    ];
    const found = findNamed(name, text, locale, [true, false], spellings);
    if (found === undefined) throw invalidFormat(name, 'syntax', `must be ${label(true)} or ${label(false)}`);
    return found;
  },
  equals: (a, b) => a.value === b.value,
};

/** The answer to a question. It is an object, and so always truthy: test its `value`. */
export class YesNo extends DomainValue<boolean> {
  declare readonly [TYPES]: { readonly family: string };
  declare static readonly '~standard': StandardProps<boolean, YesNo>;

  declare readonly value: boolean;

  /** @internal */
  protected constructor(key: typeof CONSTRUCTOR_KEY, value: boolean) {
    requireConstructorKey(key, new.target);
    super();
    this.value = value;
    brandValue(this, new.target);
  }

  /** Derives a domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<YesNo>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], boolean> & YesNoOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** From a boolean, or from a value of a related domain. Throws `DomainError`. */
  static of<T extends YesNo>(this: Domain<T>, answer: boolean | YesNo): T {
    return read(this, answer);
  }

  /** The answers with their labels, yes first: the list for a form. */
  static choices(this: Domain<YesNo>, options?: FormatOptions): Choice<boolean>[] {
    return accepted(this, [true, false]).map((each) => ({ value: each.value, label: each.format(options) }));
  }

  /** The other answer, in the same domain. Throws `DomainError` if a check refuses it. */
  not(): this {
    return read(domainOf(this), !this.value);
  }

  reveal(): boolean {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }

  /** The domain's label for the answer, or else the reader's word for yes or no. */
  format(options?: FormatOptions): string {
    return labelOf(definitionOf(this).descriptor, this.value, resolveLocale(options?.locale));
  }

  static {
    defineBuiltIn(this, 'YesNo', yesNoKind, { description: 'Yes or no.', examples: [true, false] });
  }
}
