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
import { subset, syntaxKind } from '../syntax.js';
import type { TextOptions, TextState } from '../text-options.js';
import { Text } from '../text.js';
import { E164, toE164 } from './e164.js';

interface PhoneOptions extends Pick<TextOptions, 'pattern' | 'mask'> {
  /** The region of a number that is typed with no calling code. It does not limit the others. */
  readonly defaultRegion?: string;
  /** The regions allowed, such as `US`. */
  readonly regions?: readonly string[];
  /** `national` shows a number of the default region as it is dialled there. */
  readonly display?: { readonly style?: 'international' | 'national' };
}

const phoneKind = syntaxKind({
  preset: { maxLength: 16 },
  settings: { format: 'phone', formatPattern: E164.source, formatExact: false },
  inherits: ['pattern', 'mask'],
  options: {
    defaultRegion(option, declaration) {
      declaration.addSettings({ defaultRegion: declaration.readChoice(option, getCountries()) });
    },
    regions(option, declaration) {
      const regions = subset(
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
          // A stored number that has left its plan has only its calling code to go by.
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
  canonical: (text, { name, descriptor }, origin) =>
    origin === 'stored' && E164.test(text) ? text : toE164(name, text, descriptor.settings.defaultRegion),
});

/** A telephone number, held in E.164: `+12025550143`. */
export class PhoneNumber extends Text {
  declare readonly [TYPES]: { readonly family: 'PhoneNumber'; readonly options: PhoneOptions };
  declare static readonly '~standard': StandardProps<string, PhoneNumber>;

  /** Such as `US`, or `undefined` for a number of no country. Throws `operation_not_allowed` under a mask. */
  get region(): string | undefined {
    return parsePhoneNumberFromString(this.value)?.country;
  }

  /** Without the plus. Throws `operation_not_allowed` if the domain has a mask. */
  get callingCode(): string | undefined {
    return parsePhoneNumberFromString(this.value)?.countryCallingCode;
  }

  /** In its country's groups of digits. A masked number has none. */
  override format(options?: FormatOptions): string;
  override format(): string {
    const number = secretOf(this) === undefined ? parsePhoneNumberFromString(this.value) : undefined;
    if (number === undefined) return this.toString();
    const { display, settings } = definitionOf(this).descriptor;
    const atHome = display.style === 'national' && number.country === settings.defaultRegion;
    return atHome ? number.formatNational() : number.formatInternational();
  }

  static {
    defineBuiltIn<Text, TextState>(this, 'PhoneNumber', phoneKind, {
      description: 'A telephone number, with its country’s calling code.',
      examples: ['+12025550143'],
    });
  }
}
