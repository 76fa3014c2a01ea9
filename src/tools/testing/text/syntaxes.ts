// What a descriptor's patterns leave unsaid of the built-in syntaxes and the check digits.
import { type Descriptor, rulesOf } from '../../../domain/descriptor.js';
import type { TextFormat } from '../../../domain/rules/text.js';
import { USUAL_PATTERN } from '../../../values/text/identifiers/email-address.js';
import { optionalPeer } from '../peer.js';

const HOST = String.raw`(?:[a-z][a-z0-9]{0,11}\.){1,2}[a-z]{2,4}`;
const BASE64 = '[A-Za-z0-9+/]';

/** The entries for the countries that a rule lists, if there is one, and three others with which to break it. */
function among<T>(
  byCountry: Readonly<Record<string, T>>,
  listed: readonly string[] | undefined,
): [string, T][] {
  const wanted = listed && [...listed, 'DE', 'GB', 'BR'];
  return Object.entries(byCountry).filter(([country]) => wanted?.includes(country) ?? true);
}

/** For each region, a number from its plan with the last digits free. */
function phoneShapes(descriptor: Descriptor): string[] {
  type Metadata =
    { readonly countries: Readonly<Record<string, readonly [callingCode: string]>> } | undefined;
  const metadata = optionalPeer('libphonenumber-js/metadata.min.json') as Metadata;
  const examples = optionalPeer('libphonenumber-js/examples.mobile.json') as
    Record<string, string> | undefined;
  return among(examples ?? {}, rulesOf(descriptor, 'regions').at(-1)?.regions).map(
    ([region, number]) => `^\\+${metadata?.countries[region]?.[0] ?? ''}${number.slice(0, -3)}[0-9]{3}$`,
  );
}

const SHAPES: Partial<Record<TextFormat, (descriptor: Descriptor) => string[]>> = {
  email: () => [USUAL_PATTERN],
  url: ({ settings: { schemes = [] } }) => [
    String.raw`^(?:${schemes.join('|').replace(/[+.]/g, '\\$&')})://${HOST}/[\w/~-]*(?:\?[a-z]+=\w+)?$`,
  ],
  iban: (descriptor) =>
    among(descriptor.settings.bbanPatterns ?? {}, rulesOf(descriptor, 'countries').at(-1)?.countries).map(
      ([country, bban]) => `^${country}[0-9]{2}${bban.slice(1)}`,
    ),
  language: () => [
    '^(?:en|de|fr|es|pt|sr|ar|ja|zh|fil)(?:-Latn)?(?:-(?:US|GB|BR|CH|419))?$',
    '^en-x(?:-[a-z0-9]{1,8})+$',
  ],
  phone: phoneShapes,
  passwordHash: () => [String.raw`^\$scrypt\$ln=1[0-7],r=8,p=1\$${BASE64}{21}[AQgw]\$${BASE64}{42}[AQgw]$`],
};

/** Patterns for the texts worth trying, each by itself. Most of what they match is of the domain's syntax. */
export function shapesOf(descriptor: Descriptor): string[] {
  const { format, formatPattern } = descriptor.settings;
  const shapes = (format && SHAPES[format]?.(descriptor)) ?? [];
  // A pattern of the user's may ask for something that no shape has.
  if (shapes.length > 0 && rulesOf(descriptor, 'pattern').length === 0) return shapes;
  if (formatPattern !== undefined) return [...shapes, formatPattern];
  const algorithm = rulesOf(descriptor, 'checkDigit').at(-1)?.algorithm;
  if (algorithm === undefined) return [''];
  if (algorithm === 'custom') return ['^[0-9]{2,}$', '^[0-9A-Za-z]{2,}$', ''];
  return [algorithm === 'mod97-10' ? '^[0-9A-Za-z]+[0-9]{2}$' : '^[0-9]{2,}$'];
}

/** The mistakes that people make in each syntax, and the odd spellings that it allows. */
export const ODDITIES: Partial<Record<TextFormat, (typical: string) => string[]>> = {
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
