import { domainToASCII, domainToUnicode } from 'node:url';
import { CardNumber, CountryCode, Email, Iban, Isbn, LanguageTag, Text, Url, Uuid } from 'domain-values';
import fc from 'fast-check';
import { countrySpecs } from 'ibantools';
import { describe, expect, it } from 'vitest';
import {
  CORRECTED_PATTERNS,
  TERRITORIES,
  UNMARKED_COUNTRIES,
} from '../../../src/values/text/identifiers/iban-registry.js';
import { codes } from '../../support/refusal.js';
import { verdict } from './verdict.js';

const SAME = '=';

function reads(domain: any, cases: [input: string, expected: string][]): void {
  it.each(cases)(`${domain.name} reads %j as %s`, (input, expected) => {
    expect(verdict(domain, input)).toBe(expected === SAME ? input : expected);
  });
}

describe('Email', () => {
  const host = (length: number) => `${'b'.repeat(63)}.${'c'.repeat(63)}.${'d'.repeat(length - 128)}`;
  reads(Email, [
    ["d'arcy@example.com", SAME],
    ['kim@bücher.example', 'kim@xn--bcher-kva.example'],
    [' Kim@EXAMPLE.com ', 'Kim@example.com'],
    [`${'a'.repeat(64)}@${host(189)}`, SAME],
    [`${'a'.repeat(64)}@${host(190)}`, '!max_length'],
    [`${'a'.repeat(65)}@example.com`, '!local_part_length'],
    [`a@${'b'.repeat(64)}.com`, '!host'],
    ['kim', '!syntax'],
    ['kim@localhost', '!host'],
    ['kim@example.com.', '!host'],
    ['kim@-a.com', '!host'],
    ['kim@127.0.0.1', '!host'],
    ['kim@bücher.example/path', '!host'],
    ['kim@bücher.example:25', '!host'],
    ['kim@xn--a.example', '!host'],
    ['kim@xn--abc-.example', '!host'],
    ['kim@xn--99999999.example', '!host'],
    ['a@b@example.com', '!local_part'],
    ['kim\r\nBcc: x@example.com', '!local_part'],
    ['"kim"@example.com', '!unusual'],
    ['josé@example.com', '!unusual'],
    ['kim@[192.0.2.1]', '!unusual'],
    ['k\0m@example.com', '!character'],
  ]);
  reads(Email.domain('Unusual', { unusual: true }), [
    ['"a \\" b"@example.com', SAME],
    ['"a"b"@example.com', '!local_part'],
    ['josé@example.com', SAME],
    [`${'é'.repeat(33)}@example.com`, '!local_part_length'],
    ['kim@[192.0.2.1]', SAME],
    ['kim@[192.0.2.1.]', '!host'],
    ['kim@[ipv6:2001:DB8:0::1]', 'kim@[IPv6:2001:db8::1]'],
    ['kim@[2001:db8::1]', '!host'],
  ]);
  reads(Email.domain('Login', { case: 'lower' }), [
    ['Kim@Example.com', 'kim@example.com'],
    ['Kim@example.com', 'kim@example.com'],
  ]);

  it('has parts, and one value for both spellings of a host', () => {
    const email = Email.of('kim@xn--bcher-kva.example');
    expect([email.localPart, email.host, email.format()]).toEqual([
      'kim',
      'xn--bcher-kva.example',
      'kim@bücher.example',
    ]);
    expect(email.equals(Email.of('kim@BÜCHER.example'))).toBe(true);
  });

  it('shows a host as Node does', () => {
    const label = fc.string({ unit: fc.constantFrom(...'ab1üßéжя中文😀'), minLength: 1, maxLength: 10 });
    fc.assert(
      fc.property(label, (text) => {
        const ascii = domainToASCII(`${text}.example`);
        expect(Email.of(`a@${ascii}`).format()).toBe(`a@${domainToUnicode(ascii)}`);
      }),
    );
  });

  it('gives the same verdict on its quick path and its general one', () => {
    const address = fc.stringMatching(/^[aA1._+-]{0,5}@[a1.-]{0,6}\.[a1-]{1,3}$/);
    fc.assert(
      fc.property(address, (text) => {
        expect(verdict(Email, text)).toBe(verdict(Email, ` ${text}`));
        expect(Email.safeParse(text).success).toBe(
          new RegExp(Email.descriptor.settings.formatPattern!, 'u').test(text),
        );
      }),
      { numRuns: 2_000 },
    );
  });

  it('widens only directly on the built-in', () => {
    expect(codes(() => Email.domain('A').domain('B', { unusual: true }))).toEqual(['invalid_declaration']);
  });
});

describe('Url', () => {
  reads(Url, [
    ['HTTP://Example.com:80/a/../b c', 'http://example.com/b%20c'],
    ['https://bücher.example', 'https://xn--bcher-kva.example/'],
    ['https://xn--bcher-kva.example/', SAME],
    ['https://xn--a.example/', '!syntax'],
    ['https://xn--abc-.example/', '!syntax'],
    ['https://xn--99999999.example/', '!syntax'],
    ['https://example.com/e\u0301', 'https://example.com/e%CC%81'],
    ['javascript:x@example.com', '!schemes'],
    ['ftp://example.com/', '!schemes'],
    ['example.com', '!syntax'],
    ['https://exam\nple.com', '!character'],
  ]);

  it('is bounded', () => {
    for (const path of ['é'.repeat(2_000), 'a'.repeat(50_000)]) {
      expect(verdict(Url, `https://example.com/${path}`)).toBe('!max_length');
    }
  });

  it('takes other schemes directly on the built-in, and then only narrows', () => {
    const Repository = Url.domain('Repository', { schemes: ['https', 'git+ssh'] });
    const url = Repository.of('git+ssh://example.com:22/a');
    expect([url.scheme, url.host]).toEqual(['git+ssh', 'example.com']);
    expect(verdict(Repository, 'http://example.com')).toBe('!schemes');
    expect(verdict(Repository.domain('Web', { schemes: ['https'] }), url)).toBe('!schemes');
    expect(codes(() => Repository.domain('Wide', { schemes: ['ftp'] }))).toEqual(['invalid_declaration']);
    expect(codes(() => Url.domain('Colon', { schemes: ['ftp:'] }))).toEqual(['invalid_declaration']);
  });
});

describe('Uuid', () => {
  const V4 = '7c9e6679-7425-40de-944b-e07fc1f90ae7';
  class OrderId extends Uuid.domain('OrderId', { version: 7 }) {}
  class UserId extends Uuid.domain('UserId') {}
  reads(Uuid, [
    [V4.toUpperCase(), V4],
    [`{${V4}}`, '!syntax'],
  ]);
  reads(Uuid.domain('Random', { version: [4, 5] }), [
    [V4, SAME],
    [V4.replace('-40', '-70'), '!version'],
    [V4.replace('-94', '-c4'), '!version'],
    ['00000000-0000-0000-0000-000000000000', '!version'],
  ]);

  it('takes exactly what its pattern does, but for case', () => {
    const pattern = new RegExp(Uuid.descriptor.settings.formatPattern!, 'i');
    for (let place = 0; place < 36; place++) {
      for (const character of '/09:@AFG`afg-\u0130\u0161') {
        const text = V4.slice(0, place) + character + V4.slice(place + 1);
        expect(Uuid.safeParse(text).success).toBe(pattern.test(text));
      }
    }
  });

  it('generates the version that the domain allows', () => {
    expect([UserId.generate().version, OrderId.generate().version]).toEqual([4, 7]);
    expect(new Set(Array.from({ length: 500 }, () => UserId.generate().value)).size).toBe(500);
    expect(codes(() => OrderId.generate({ version: 4 }))).toEqual(['version']);
    expect(codes(() => Uuid.domain('Named', { version: 5 }).generate())).toEqual(['operation_not_allowed']);
  });

  it('generates version 7 in order, from the clock', () => {
    const before = Date.now();
    const made = Array.from({ length: 5_000 }, () => OrderId.generate().value);
    expect([...new Set(made)].sort()).toEqual(made);
    expect(parseInt(made[0]!.replace('-', '').slice(0, 12), 16)).toBeGreaterThanOrEqual(before);
  });

  it('starts families, and casts by way of a bare form', () => {
    expect(UserId.of(V4).equals(Uuid.of(V4))).toBe(false);
    expect(codes(() => OrderId.of(UserId.of(V4)))).toEqual(['domain_mismatch']);
    expect(UserId.of(Text.of(UserId.of(V4))).value).toBe(V4);
    expect(UserId.parseLocale(` ${V4}\n`, { locale: 'en' }).value).toBe(V4);
    expect(UserId.descriptor.form).toBe('uuid');
  });
});

describe('Iban', () => {
  reads(Iban, [
    ['de89 3704 0044 0532 0130 00', 'DE89370400440532013000'],
    ['DE88370400440532013000', '!check_digit'],
    ['DE8937040044053201300', '!structure'],
    ['US89370400440532013000', '!country'],
    ['LC55HEMM0001000100120012000230ß', '!syntax'],
  ]);
  reads(Iban.domain('Dutch', { countries: ['NL'] }), [
    ['NL91ABNA0417164300', SAME],
    ['DE89370400440532013000', '!countries'],
  ]);

  it('is made from a national number, and shown in groups', () => {
    const iban = Iban.fromBban('GB', 'NWBK 6016 1331 9268 19');
    expect([iban.format(), iban.country, iban.bban]).toEqual([
      'GB29 NWBK 6016 1331 9268 19',
      'GB',
      'NWBK60161331926819',
    ]);
    expect(
      Iban.domain('Payee', { mask: { keepLast: 4 } })
        .of(iban)
        .format(),
    ).toBe('**** **** **** **** **68 19');
    expect(codes(() => Iban.fromBban('GB', 'NWBK_'))).toEqual(['invalid_format']);
  });

  it('has the registry’s 89 countries, and its letters where ibantools wants digits', () => {
    expect(Object.keys(Iban.descriptor.settings.bbanPatterns!)).toHaveLength(89);
    expect(Iban.fromBban('PK', 'SCBL000000112345670A').country).toBe('PK');
  });

  it('corrects ibantools only where it still needs it', () => {
    for (const country of UNMARKED_COUNTRIES) expect(countrySpecs[country]?.IBANRegistry).toBeFalsy();
    for (const country of TERRITORIES) expect(countrySpecs[country]?.IBANRegistry).toBe(true);
    for (const [country, pattern] of Object.entries(CORRECTED_PATTERNS)) {
      expect(countrySpecs[country]?.bban_regexp).not.toBe(`^${pattern}$`);
    }
  });
});

describe('Isbn', () => {
  reads(Isbn, [
    ['978-0-306-40615-7', '9780306406157'],
    ['0-306-40615-2', '9780306406157'],
    ['0-306-40615-3', '!check_digit'],
    ['9780306406158', '!check_digit'],
    ['9790260000438', '!syntax'],
    ['4006381333931', '!syntax'],
  ]);

  it('gives the older form back', () => {
    expect(Isbn.of('226623854x').isbn10).toBe('226623854X');
    expect(Isbn.withCheckDigit('979109063607').isbn10).toBeUndefined();
  });
});

describe('CountryCode', () => {
  reads(CountryCode, [
    ['de', 'DE'],
    ['XK', SAME],
    ['UK', '!values'],
    ['DEU', '!syntax'],
    ['ß', '!syntax'],
  ]);

  it.each(['en', 'de', 'fr', 'tr', 'ja', 'zh', 'ar'])('reads back every name in %s', (locale) => {
    const choices = CountryCode.choices({ locale });
    expect(choices).toHaveLength(250);
    for (const { value, label } of choices) {
      expect(CountryCode.of(value).format({ locale })).toBe(label);
      expect(CountryCode.parseLocale(label, { locale }).value).toBe(value);
    }
  });

  it('narrows, and lists its countries by name', () => {
    const Dach = CountryCode.domain('Dach', { values: ['CH', 'AT', 'DE'] });
    expect(Dach.choices({ locale: 'de' }).map(({ label }) => label)).toEqual([
      'Deutschland',
      'Österreich',
      'Schweiz',
    ]);
    expect(Dach.parseLocale(' at', { locale: 'en' }).value).toBe('AT');
    expect(codes(() => Dach.parseLocale('France', { locale: 'en' }))).toEqual(['values']);
    expect(codes(() => Dach.parseLocale('Atlantis', { locale: 'en' }))).toEqual(['invalid_format']);
  });
});

describe('LanguageTag', () => {
  reads(LanguageTag, [
    ['ZH-hant-tw', 'zh-Hant-TW'],
    ['iw', 'he'],
    ['de-CH-1996-u-co-phonebk', SAME],
    ['en_US', '!syntax'],
    ['english', '!syntax'],
    ['', '!syntax'],
  ]);
  reads(LanguageTag.domain('Offered', { values: ['en', 'pt-br'] }), [
    ['PT-br', 'pt-BR'],
    ['pt', '!values'],
  ]);

  it('has subtags and a name', () => {
    const { language, script, region } = LanguageTag.of('zh-Hant-TW');
    expect([language, script, region]).toEqual(['zh', 'Hant', 'TW']);
    expect(LanguageTag.of('fr-u-nu-latn').displayName({ locale: 'de' })).toBe('Französisch');
  });
});

describe('CardNumber', () => {
  reads(CardNumber, [
    ['4111 1111-1111 1111', '4111111111111111'],
    ['2200000000000004', SAME],
    ['4111111111111112', '!check_digit'],
    ['41111111112', '!min_length'],
    ['42424242424242424242', '!max_length'],
    ['4111x11111111111', '!syntax'],
    ['************1111', '!mask'],
    ['**** **** **** 1111', '!mask'],
  ]);

  it.each([
    ['4111111111111111', 'visa', '**** **** **** 1111'],
    ['378282246310005', 'american-express', '**** ****** *0005'],
    ['2223003122003222', 'mastercard', '**** **** **** 3222'],
    ['999999999991', undefined, '**** **** 9991'],
  ])('advises that %s is %s', (digits, brand, shown) => {
    const card = CardNumber.of(digits);
    expect([card.brand, card.format()]).toEqual([brand, shown]);
  });

  it('can hide its last four instead', () => {
    const Receipt = CardNumber.domain('Receipt', { mask: { hideLast: 4 } });
    const card = Receipt.withCheckDigit('411111111111111');
    expect([card.toJSON(), card.format()]).toEqual(['411111111111****', '4111 1111 1111 ****']);
    expect(codes(() => CardNumber.of(card))).toEqual(['domain_mismatch']);
  });
});
