import { inspect } from 'node:util';
import { Ajv2020 } from 'ajv/dist/2020.js';
import formats from 'ajv-formats';
import * as root from 'domain-values';
import { Password, PasswordHash } from 'domain-values/crypto';
import { PhoneNumber } from 'domain-values/phone';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';

const { CardNumber, CountryCode, Email, Enum, Iban, Isbn, LanguageTag, Secret, Text, Url, Uuid, YesNo } =
  root;

const like = (pattern: RegExp) => fc.stringMatching(pattern);
const anyText = fc.oneof(fc.string({ unit: 'binary' }), fc.string({ unit: 'grapheme' }), fc.string());
const card = like(/^[1-9][0-9]{11,17}$/).map((payload) => CardNumber.withCheckDigit(payload).reveal());
const iban = like(/^[A-Z]{4}[0-9]{14}$/).map((bban) => Iban.fromBban('GB', bban).value);
const email = fc.oneof(fc.emailAddress(), like(/^[a-zA-Z]{9}@[a-zÜж中]{1,8}\.example$/));
const url = fc.oneof(
  fc.webUrl({ withQueryParameters: true, withFragments: true }),
  anyText.map((text) => `https://hooks.example/${text}`),
);
const token = like(/^[A-Za-z0-9é]{12,30}$/);
const phone = like(/^\+1202[2-9][0-9]{6}$/);
const ssn = like(/^[0-9]{3}-?[0-9]{2}-?[0-9]{4}$/);

/** Each domain, with inputs of which a good share are valid. */
const DOMAINS: [any, fc.Arbitrary<unknown>][] = [
  [Text, anyText],
  [Text.domain('Upper', { case: 'upper', maxLength: 8 }), anyText],
  [Text.domain('Lower', { case: 'lower', wrongCase: 'refuse', trim: false }), anyText],
  [Text.domain('Pair', { pattern: /^..$/ }), fc.oneof(fc.constant('😀'), like(/^[a-z]{2}$/))],
  [
    Text.domain('Name', { characters: { set: 'alphabetic', script: 'any', also: '-' } }),
    like(/^[a-zéж中-]+$/),
  ],
  [Text.domain('Ssn', { layout: 'NNN-NN-NNNN' }), ssn],
  [Text.domain('HiddenSsn', { layout: 'NNN-NN-NNNN', mask: { keepLast: 4 } }), ssn],
  [Text.domain('Token', { mask: { keepFirst: 3 }, maxLength: 30, characters: 'alphanumeric' }), token],
  [
    Enum.domain('Size', { values: ['S', { value: 'M', code: '2', label: { de: 'Mittel' } }] }),
    like(/^[SM]$/),
  ],
  [YesNo, fc.boolean()],
  [YesNo.domain('Member', { labels: { yes: 'member', no: 'not a member' } }), fc.boolean()],
  [Email, email],
  [Email.domain('Unusual', { unusual: true, case: 'lower' }), like(/^("[a @]+"|É+)@(\[IPv6:::A\]|a\.b)$/)],
  [Email.domain('HiddenEmail', { mask: { keepFirst: 1 } }), email],
  [Url, url],
  [Url.domain('Webhook', { mask: { keepFirst: 8 } }), url],
  [Uuid, fc.uuid().map((text) => text.toUpperCase())],
  [Uuid.domain('Session', { version: 4, mask: 'all' }), fc.uuid({ version: 4 })],
  [Uuid.domain('OrderId', { version: 7 }), fc.uuid({ version: 7 })],
  [Iban, iban],
  [Iban.domain('Payee', { countries: ['GB'], mask: { keepLast: 4 } }), iban],
  [Isbn, like(/^978[0-9]{9}$/).map((payload) => Isbn.withCheckDigit(payload).value)],
  [CountryCode, like(/^[a-zA-Z]{2}$/)],
  [LanguageTag, like(/^[a-z]{2,3}(-[a-z]{4})?(-[a-zA-Z]{2})?(-x-[a-z]{1,8})?$/)],
  [CardNumber, card],
  [CardNumber.domain('Receipt', { mask: { hideLast: 4 } }), card],
  [PhoneNumber.domain('American', { regions: ['US'] }), phone],
  [PhoneNumber.domain('HiddenPhone', { mask: { keepLast: 2 } }), phone],
  [Secret, token],
  [Password, token],
  [PasswordHash, like(/^\$scrypt\$ln=[1-9],r=8,p=1\$[A-Za-z0-9]{24}\$[A-Za-z0-9]{44}$/)],
];

/** The input with a few characters put in, taken out or replaced. */
function mangled(inputs: fc.Arbitrary<unknown>): fc.Arbitrary<string> {
  const insert = fc.oneof(fc.constantFrom('', '*', ' ', '\0', '\ud800', '@', '.', '-', '0'), anyText);
  return fc.tuple(inputs.map(String), fc.nat(), fc.nat(2), insert).map(([text, place, cut, added]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + added + text.slice(at + cut);
  });
}

function thrownBy(call: () => unknown): unknown {
  try {
    call();
  } catch (thrown) {
    return thrown;
  }
  return undefined;
}

const dump = (data: unknown) => inspect(data, { depth: null, showHidden: true, maxStringLength: null });
const ajv = formats.default(new Ajv2020());

describe.each(DOMAINS.map(([domain, inputs]) => [domain.name as string, domain, inputs] as const))(
  '%s',
  (_, domain, inputs) => {
    const values = fc
      .oneof(inputs, mangled(inputs))
      .map((input) => domain.safeParse(input).value)
      .filter((value) => value !== undefined);
    const masked = domain.descriptor.mask !== undefined;

    it('gives a value or a DomainError, whatever the input', () => {
      fc.assert(
        fc.property(
          fc.oneof(fc.anything({ withBigInt: true, withNullPrototype: true }), mangled(inputs)),
          (input) => {
            const error = thrownBy(() => domain.parse(input));
            expect(domain.safeParse(input).success).toBe(error === undefined);
            for (const thrown of [error, thrownBy(() => domain.parseLocale(input, { locale: 'de' }))]) {
              if (thrown !== undefined) expect(thrown).toBeInstanceOf(root.DomainError);
            }
          },
        ),
      );
    });

    it('reads back what it reveals, and what it shows unless that is a mask', () => {
      fc.assert(
        fc.property(values, fc.constantFrom('en', 'de', 'ja'), (value, locale) => {
          expect(domain.parse(value.reveal()).equals(value)).toBe(true);
          const shown = value.format({ locale });
          if (!masked) expect(domain.parseLocale(shown, { locale }).equals(value)).toBe(true);
          for (const mask of masked ? [shown, value.toJSON()] : []) {
            expect(domain.safeParse(mask).issues?.[0].params.reason).toBe('mask');
          }
        }),
      );
    });

    it('passes its own JSON Schema, and keeps the patterns in its descriptor', () => {
      const { jsonSchema } = domain['~standard'];
      const output = ajv.compile(jsonSchema.output({ target: 'draft-2020-12' }));
      const input = ajv.compile(jsonSchema.input({ target: 'draft-2020-12' }));
      const syntax = new RegExp(domain.descriptor.settings.formatPattern ?? '', 'u');
      fc.assert(
        fc.property(values, (value) => {
          expect([output(value.toJSON()), input(value.reveal())]).toEqual([true, true]);
          expect(String(value.reveal())).toMatch(syntax);
        }),
      );
    });

    if (!masked) return;

    it('shows its raw text in no output', () => {
      fc.assert(
        fc.property(values, (value) => {
          const outputs = [
            String(value),
            value.format(),
            JSON.stringify({ value }),
            dump(value),
            inspect(value, { customInspect: false, showHidden: true, getters: true }),
            dump({ ...value }),
            dump(structuredClone(value)),
            dump([() => value.value, () => Text.of(value), () => Number(value)].map(thrownBy)),
          ];
          for (const output of outputs) {
            expect(output).not.toContain(value.reveal());
            expect(output.replace(/[ -]/g, '')).not.toContain(value.reveal());
          }
        }),
      );
    });

    it('words a refusal without the refused text', () => {
      fc.assert(
        fc.property(mangled(inputs), (input) => {
          const error = thrownBy(() => domain.parse(input));
          fc.pre(error !== undefined && input.trim().length >= 8);
          expect(dump([error, domain.safeParse(input)])).not.toContain(input.trim());
        }),
      );
    });
  },
);

describe('every built-in', () => {
  const builtIns = [Text, YesNo, Email, Url, Uuid, Iban, Isbn, CountryCode, LanguageTag, CardNumber, Secret];
  it.each([...builtIns, PhoneNumber, Password, PasswordHash].map(({ descriptor }) => descriptor))(
    '$name describes itself as plain data',
    (descriptor) => {
      expect(descriptor.description).toMatch(/\.$/);
      expect(descriptor.examples.length).toBeGreaterThan(0);
      expect(JSON.parse(JSON.stringify(descriptor))).toEqual(descriptor);
    },
  );
});
