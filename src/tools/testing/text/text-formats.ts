// Extra knowledge for generating built-in text formats and check digits, which a descriptor's patterns do not fully
// describe.
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import type { TextFormat } from '../../../domain/rules/text.js';
import { USUAL_EMAIL_PATTERN } from '../../../values/text/identifiers/email-address.js';
import { loadOptionalPeer } from '../peer.js';

const HOST = String.raw`(?:[a-z][a-z0-9]{0,11}\.){1,2}[a-z]{2,4}`;
const BASE64 = '[A-Za-z0-9+/]';

/**
 * Returns the entries for the `listed` countries, and for three more that can be used to fail the rule. If there is no
 * list, it returns every entry.
 */
function selectCountries<T>(
  byCountry: Readonly<Record<string, T>>,
  listed: readonly string[] | undefined,
): [string, T][] {
  const wanted = listed && [...listed, 'DE', 'GB', 'BR'];
  return Object.entries(byCountry).filter(([country]) => wanted?.includes(country) ?? true);
}

/** Returns one pattern for each region: an example phone number whose last three digits can vary. */
function buildPhonePatterns(descriptor: Descriptor): string[] {
  type Metadata =
    { readonly countries: Readonly<Record<string, readonly [callingCode: string]>> } | undefined;
  const metadata = loadOptionalPeer('libphonenumber-js/metadata.min.json') as Metadata;
  const examples = loadOptionalPeer('libphonenumber-js/examples.mobile.json') as
    Record<string, string> | undefined;
  return selectCountries(examples ?? {}, rulesOf(descriptor, 'regions').at(-1)?.regions).map(
    ([region, number]) => `^\\+${metadata?.countries[region]?.[0] ?? ''}${number.slice(0, -3)}[0-9]{3}$`,
  );
}

const SAMPLE_PATTERNS: Partial<Record<TextFormat, (descriptor: Descriptor) => string[]>> = {
  email: () => [USUAL_EMAIL_PATTERN],
  url: ({ settings: { schemes = [] } }) => [
    String.raw`^(?:${schemes.join('|').replace(/[+.]/g, '\\$&')})://${HOST}/[\w/~-]*(?:\?[a-z]+=\w+)?$`,
  ],
  iban: (descriptor) =>
    selectCountries(
      descriptor.settings.bbanPatterns ?? {},
      rulesOf(descriptor, 'countries').at(-1)?.countries,
    ).map(([country, bban]) => `^${country}[0-9]{2}${bban.slice(1)}`),
  language: () => [
    '^(?:en|de|fr|es|pt|sr|ar|ja|zh|fil)(?:-Latn)?(?:-(?:US|GB|BR|CH|419))?$',
    '^en-x(?:-[a-z0-9]{1,8})+$',
  ],
  phone: buildPhonePatterns,
  passwordHash: () => [String.raw`^\$scrypt\$ln=1[0-7],r=8,p=1\$${BASE64}{21}[AQgw]\$${BASE64}{42}[AQgw]$`],
};

/**
 * Returns the patterns to generate texts from. They are alternatives, and each one is used separately. Most texts that
 * they match are valid in the domain's format.
 */
export function samplePatternsOf(descriptor: Descriptor): string[] {
  const { format, formatPattern } = descriptor.settings;
  const patterns = (format && SAMPLE_PATTERNS[format]?.(descriptor)) ?? [];
  // The user's own pattern may need a text that no sample pattern matches, so a general pattern is added below.
  if (patterns.length > 0 && rulesOf(descriptor, 'pattern').length === 0) return patterns;
  if (formatPattern !== undefined) return [...patterns, formatPattern];
  const algorithm = rulesOf(descriptor, 'checkDigit').at(-1)?.algorithm;
  if (algorithm === undefined) return [''];
  if (algorithm === 'custom') return ['^[0-9]{2,}$', '^[0-9A-Za-z]{2,}$', ''];
  return [algorithm === 'mod97-10' ? '^[0-9A-Za-z]+[0-9]{2}$' : '^[0-9]{2,}$'];
}

/** For each text format: common mistakes, and unusual spellings that are valid. */
export const SPECIAL_CASES: Partial<Record<TextFormat, (typical: string) => string[]>> = {
  email: (typical) => [
    typical.replace('@', ''),
    typical.replace(/@.*/, '@localhost'),
    typical.replace(/.*@/, `${'a'.repeat(64)}@`),
    typical.replace(/.*@/, `${'a'.repeat(65)}@`),
    typical.replace(/.*@/, '"a b"@'),
    `a..${typical}`,
  ],
  url: (typical) => [
    typical.replace(/^.*?:\/*/, ''),
    typical.replace(/^.*?:/, 'gopher:'),
    'javascript:void(0)',
  ],
  uuid: (typical) => [typical.replaceAll('-', ''), typical.replace(/\w/g, '0'), typical.replace(/\w/g, 'f')],
  iban: (typical) => [typical.replace(/.{4}(?!$)/g, '$& '), `ZZ${typical.slice(2)}`],
  card: (typical) => [typical.replace(/.{4}(?!$)/g, '$& ')],
  isbn: () => ['0-306-40615-2', '0-306-40615-3'],
  country: () => ['UK', 'ZZ', 'USA'],
  language: () => ['zu', 'en_US', 'english'],
  phone: (typical) => [typical.slice(1), `call ${typical}`, `${typical} x12`],
};
