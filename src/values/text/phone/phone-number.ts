import {
  type CountryCode,
  getCountries,
  getCountryCallingCode,
  parsePhoneNumberFromString,
} from 'libphonenumber-js/max';
import { definitionOf, secretOf } from '../../../domain/brand.js';
import { defineBuiltIn } from '../../../domain/declare/derive.js';
import { rulesOf } from '../../../domain/descriptor.js';
import { formatList } from '../../../domain/errors/issues.js';
import type { FormatOptions } from '../../../domain/locale.js';
import type { StandardProps, TYPES } from '../../../domain/types.js';
import { readCodeSubset, createSyntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { E164, toE164 } from './e164.js';

interface PhoneOptions extends Pick<TextOptions, 'pattern' | 'mask'> {
  /** The region to assume for a number without a calling code. Numbers of other regions are still accepted. */
  readonly defaultRegion?: string;
  /** The allowed regions, such as `['US', 'CA']`. */
  readonly regions?: readonly string[];
  /** With the style `national`, `format` displays numbers of the default region as they are dialled in that region. */
  readonly display?: { readonly style?: 'international' | 'national' };
}

const phoneKind = createSyntaxKind({
  preset: { maxLength: 16 },
  settings: { format: 'phone', formatPattern: E164.source, formatExact: false },
  childOptions: ['pattern', 'mask'],
  options: {
    defaultRegion(option, declaration) {
      declaration.addSettings({ defaultRegion: declaration.readChoice(option, getCountries()) });
    },
    regions(option, declaration) {
      const regions = readCodeSubset(
        option,
        declaration,
        rulesOf(declaration, 'regions').at(-1)?.regions ?? getCountries(),
      );
      const codes = new Set(regions.map((region) => getCountryCallingCode(region as CountryCode)));
      declaration.addRule(
        { kind: 'regions', regions, pattern: `^\\+(?:${[...codes].join('|')})` },
        `must be a number in ${formatList(regions)}`,
        (value) => {
          const number = parsePhoneNumberFromString(value.reveal());
          if (number?.country !== undefined) return regions.includes(number.country);
          // A stored number may no longer be in any numbering plan. Then only its calling code can be tested.
          return number !== undefined && codes.has(number.countryCallingCode);
        },
      );
    },
    display(option, declaration) {
      const { style = 'international' } = declaration.readObject(option, ['style']);
      declaration.display = { style: declaration.readChoice(style, ['international', 'national']) };
      if (style === 'national' && declaration.settings.defaultRegion === undefined) {
        throw declaration.optionError('needs a defaultRegion for the national style');
      }
    },
  },
  // Numbering plans change, and a number that was valid when it was stored must still load.
  canonicalize: (text, { name, descriptor }, origin) =>
    origin === 'stored' && E164.test(text) ? text : toE164(name, text, descriptor.settings.defaultRegion),
});

/** A telephone number, stored in E.164 format, such as `+12025550143`. */
export class PhoneNumber extends Text {
  declare readonly [TYPES]: { readonly family: 'PhoneNumber'; readonly options: PhoneOptions };
  declare static readonly '~standard': StandardProps<string, PhoneNumber>;

  /**
   * The number's region, such as `US`, or `undefined` if it belongs to no country. Throws `operation_not_allowed` if
   * the domain has a mask.
   */
  get region(): string | undefined {
    return parsePhoneNumberFromString(this.value)?.country;
  }

  /** The country calling code without the `+`. Throws `operation_not_allowed` if the domain has a mask. */
  get callingCode(): string | undefined {
    return parsePhoneNumberFromString(this.value)?.countryCallingCode;
  }

  /** Returns the number with its digits grouped as is usual in its country. A masked number is not grouped. */
  override format(options?: FormatOptions): string;
  override format(): string {
    const number = secretOf(this) === undefined ? parsePhoneNumberFromString(this.value) : undefined;
    if (number === undefined) return this.toString();
    const { display, settings } = definitionOf(this).descriptor;
    const useNational = display.style === 'national' && number.country === settings.defaultRegion;
    return useNational ? number.formatNational() : number.formatInternational();
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'PhoneNumber', phoneKind, {
      description: 'A telephone number, with its country’s calling code.',
      examples: ['+12025550143'],
    });
  }
}
