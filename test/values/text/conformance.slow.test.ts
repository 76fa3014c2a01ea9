import { CardNumber, Email, Iban, Isbn, Text, Url, Uuid } from 'domain-values';
import { describe, expect, it } from 'vitest';
import { DATA, readData } from '../../support/data.js';

interface Case {
  readonly format?: string;
  readonly kind?: string;
  readonly input: string;
  readonly valid: boolean;
  readonly note?: string;
}

/** For each reason, the notes of the cases on which a domain differs from the data on purpose. */
type Differences = Record<string, string[]>;

const AnyUrl = Url.domain('AnyUrl', {
  schemes: ['http', 'https', 'ftp', 'ldap', 'mailto', 'news', 'tel', 'urn'],
});

const SUITES: [name: string, file: string, sort: string, domain: any, differences: Differences][] = [
  ['an unusual Email', 'formats.json', 'email', Email.domain('Unusual', { unusual: true }), {}],
  [
    'Email',
    'formats.json',
    'email',
    Email,
    {
      'quotes and address literals need unusual: true': [
        'a quoted string with a space in the local part is valid',
        'a quoted string with a double dot in the local part is valid',
        'a quoted string with a @ in the local part is valid',
        'an IPv4-address-literal after the @ is valid',
        'an IPv6-address-literal after the @ is valid',
      ],
    },
  ],
  ['Uuid', 'formats.json', 'uuid', Uuid, {}],
  [
    'Url',
    'formats.json',
    'uri',
    AnyUrl,
    {
      'WHATWG escapes or keeps characters that RFC 3986 forbids': [
        'invalid userinfo',
        'unescaped non US-ASCII characters',
        'invalid " character',
        'invalid <> characters',
        'invalid {} characters',
        'invalid ^ character',
        'invalid ` character',
        'invalid SPACE character',
        'invalid | character',
      ],
      'WHATWG keeps a % that starts no escape': [
        'invalid percent-encoding with non-hex digits',
        'incomplete percent-encoding triplet',
        'lone percent sign is invalid',
      ],
      'WHATWG mends slashes in an http URL': [
        'invalid backslash character',
        'square brackets are not allowed in a path segment',
      ],
      'WHATWG reads a host that ends in a number as an IPv4 address': [
        'URI with leading-zero IPv4 is structurally valid as a reg-name',
        'URI with out-of-bounds IPv4 is structurally valid as a reg-name',
      ],
    },
  ],
  ['CardNumber', 'identifiers.json', 'card', CardNumber, {}],
  ['Iban', 'identifiers.json', 'iban', Iban, {}],
  ['Isbn', 'identifiers.json', 'isbn', Isbn, { 'a lower-case x can mean only X': ['policy: lower-case x'] }],
  [
    'luhn',
    'identifiers.json',
    'luhn',
    Text.domain('Luhn', { checkDigit: 'luhn' }),
    { 'the rule is the arithmetic alone': ['policy: all zeros (the sum itself passes)'] },
  ],
  ['verhoeff', 'identifiers.json', 'verhoeff', Text.domain('Verhoeff', { checkDigit: 'verhoeff' }), {}],
];

describe.skipIf(DATA === undefined)('the public data in CONFORMANCE_DATA', () => {
  it.each(SUITES)('agrees with %s, but for the listed differences', (_, file, sort, domain, differences) => {
    const cases = (JSON.parse(readData(file)) as Case[]).filter(
      (each) => (each.format ?? each.kind) === sort,
    );
    const differing = cases.filter(({ input, valid }) => domain.safeParse(input).success !== valid);
    expect(cases.length).toBeGreaterThan(0);
    expect(differing.map(({ note, input }) => note ?? input).sort()).toEqual(
      Object.values(differences).flat().sort(),
    );
  });
});
