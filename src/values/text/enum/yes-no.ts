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
import { readValidValues, type Choice } from './choices.js';
import { findByName, localizeLabel, readLabel, requireDistinctLabels } from './labels.js';
import { yesNoWord } from './yes-no-words.js';

interface YesNoOptions {
  /** The labels of the two answers, such as "Member" and "Not a member". */
  readonly labels?: { readonly yes: Label; readonly no: Label };
}

function answerLabel({ settings }: Descriptor, answer: boolean, locale: string): string {
  return localizeLabel(settings.labels?.[answer ? 'yes' : 'no'], locale) ?? yesNoWord(answer, locale);
}

const yesNoKind: Kind<YesNo> = {
  form: 'boolean',
  isGeneral: true,
  state: undefined,
  options: {
    labels(option, declaration) {
      const spec = declaration.readObject(option, ['yes', 'no']);
      if (spec.yes === undefined || spec.no === undefined)
        throw declaration.optionError('needs both yes and no');
      const labels = { yes: readLabel(spec.yes, declaration), no: readLabel(spec.no, declaration) };
      requireDistinctLabels(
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
    const label = (answer: boolean): string => answerLabel(descriptor, answer, locale);
    // Spreadsheets, databases and HTML checkboxes send the last three spellings.
    const spellings = [
      label,
      (answer: boolean) => yesNoWord(answer, locale),
      String,
      (answer: boolean) => (answer ? '1' : '0'),
      (answer: boolean) => (answer ? 'on' : 'off'),
    ];
    const found = findByName(name, text, locale, [true, false], spellings);
    if (found === undefined) throw invalidFormat(name, 'syntax', `must be ${label(true)} or ${label(false)}`);
    return found;
  },
  equals: (a, b) => a.value === b.value,
};

/** A yes or no answer. An instance is an object and so is always truthy: write `if (answer.value)`. */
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

  /** Creates a child domain. Throws `invalid_declaration` if the options contradict each other. */
  static domain<D extends Domain<YesNo>, const Name extends string>(
    this: D,
    name: Name,
    options?: DomainOptions<D['prototype'], boolean> & YesNoOptions,
  ): DerivedDomain<D, Child<D['prototype'], Name>> {
    return deriveDomain(this, name, options);
  }

  /** Creates an answer from a boolean, or from a value of a related domain. Throws `DomainError`. */
  static of<T extends YesNo>(this: Domain<T>, answer: boolean | YesNo): T {
    return read(this, answer);
  }

  /** Returns the allowed answers with their labels, yes first, for example for radio buttons. */
  static choices(this: Domain<YesNo>, options?: FormatOptions): Choice<boolean>[] {
    return readValidValues(this, [true, false]).map((each) => ({
      value: each.value,
      label: each.format(options),
    }));
  }

  /** Returns the opposite answer in the same domain. Throws `DomainError` if that answer fails a check. */
  not(): this {
    return read(domainOf(this), !this.value);
  }

  reveal(): boolean {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }

  /** Returns the domain's label for the answer, or the locale's word for yes or no if there is no label. */
  format(options?: FormatOptions): string {
    return answerLabel(definitionOf(this).descriptor, this.value, resolveLocale(options?.locale));
  }

  static {
    defineBuiltIn(this, 'YesNo', yesNoKind, { description: 'Yes or no.', examples: [true, false] });
  }
}
