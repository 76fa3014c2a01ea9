// A wide table of declarations: every built-in, and every kind of rule.
import * as core from 'domain-values';
import * as crypto from 'domain-values/crypto';
import { PhoneNumber } from 'domain-values/phone';

const { CalendarDate, CardNumber, Composite, CountryCode, Currency, Decimal, Duration, Email, Enum } = core;
const { Iban, Integer, LanguageTag, Money, Percentage, Quantity, Range, Rate, Secret, Text } = core;
const { TimeOfDay, Timestamp, TimeZone, Unit, Url, Uuid, YesNo } = core;

export type Subject = core.Domain & {
  parse(input: unknown): core.DomainValue;
  safeParse(input: unknown): core.Result<core.DomainValue>;
  is(input: unknown): boolean;
};

const BTC = Currency.custom('BTC', { digits: 8 });
const PALLET = Unit.custom('pallet', { size: 48, of: 'unit' });
const Code = Text.domain('Code', { case: 'upper', minLength: 3, maxLength: 8, pattern: /^[A-Z0-9]+$/ });
const Status = Enum.domain('Status', {
  values: { New: { code: 'N' }, Paid: { code: 'P' }, Lost: { code: 'L' } },
});
const Score = Decimal.domain('Score', { min: '0', max: '10', precision: 5, scale: 3 });
const Ssn = Text.domain('Ssn', { layout: 'NNN-NN-NNNN', mask: { keepLast: 4 } });
const Address = Composite.domain('Address', {
  parts: {
    zip: Text,
    country: CountryCode,
    ssn: { domain: Ssn, optional: true },
    emails: { domain: Email, each: true, minItems: 1, maxItems: 3 },
  },
  checks: {
    usZip: {
      test: ({ zip, country }) => country.value !== 'US' || /^\d{5}$/.test(zip.value),
      message: 'A US zip code has five digits.',
      path: 'zip',
    },
  },
});
const ALGORITHMS = ['luhn', 'verhoeff', 'damm', 'mod97-10', 'mod11-2', 'mod11-10', 'gs1'] as const;

/** Each domain, with the codes that its boundaries must show. */
const DERIVED: [core.Domain, ...codes: string[]][] = [
  [Code, 'min_length', 'max_length', 'pattern'],
  [Code.domain('SeriesCode', { pattern: /^X.*9$/, maxLength: 5 }), 'pattern', 'max_length'],
  [
    Text.domain('Strict', { case: 'lower', wrongCase: 'refuse', characters: 'alphabetic' }),
    'case',
    'characters',
  ],
  [
    Text.domain('Name', { characters: { set: 'alphabetic', script: 'any', also: " -'" }, minLength: 1 }),
    'characters',
  ],
  [Text.domain('Raw', { trim: false, normalize: false, ignoreCase: true, maxLength: 4 }), 'max_length'],
  [Text.domain('Essay', { minLength: 500, maxLength: 20_000 }), 'min_length', 'max_length'],
  [Text.domain('Thai', { pattern: /^\p{Script=Thai}{2,4}$/u }), 'pattern'],
  [Text.domain('Mood', { pattern: /^(?:😀|🙁)$/ }), 'pattern'],
  [Text.domain('Loose', { pattern: /ab+c|\d{4}/i }), 'pattern'],
  [Text.domain('Twice', { pattern: /^([a-c])-\1\b(?<!c)$/ }), 'pattern'],
  [Text.domain('Slug', { pattern: /^(?!admin)[a-z]+(?:-[a-z]+)*$/, maxLength: 30 }), 'pattern', 'max_length'],
  [Text.domain('Postcode', { pattern: /^[A-Z]{1,2}\d[A-Z\d]? \d[A-Z]{2}$/ }), 'pattern'],
  [Ssn, 'layout', 'invalid_format'],
  [
    Text.domain('Plate', { layout: { template: 'LL-NNN', slots: { L: 'alphabetic' } }, case: 'upper' }),
    'layout',
  ],
  [Text.domain('Imei', { layout: 'AA-BBBBBB-CCCCCC-D', checkDigit: 'luhn' }), 'layout', 'check_digit'],
  ...ALGORITHMS.map((checkDigit, index): [core.Domain, ...string[]] => [
    Text.domain(`Checked${index}`, { minLength: 6, maxLength: 12, checkDigit }),
    'check_digit',
    'min_length',
    'max_length',
  ]),
  [
    Text.domain('Member', {
      characters: 'digits',
      maxLength: 16,
      checkDigit: (payload) => Array.from(payload, Number).reduce((a, b) => a * 3 + b, 7) % 10,
    }),
    'check_digit',
    'characters',
  ],
  [
    Text.domain('Lettered', {
      pattern: /^\d{8}[A-W]$/,
      checkDigit: (n) => String.fromCharCode(65 + (Number(n) % 23)),
    }),
    'pattern',
    'check_digit',
  ],
  [
    Email.domain('WorkEmail', { pattern: /@example\.com$/, case: 'lower', maxLength: 40 }),
    'pattern',
    'max_length',
  ],
  [Email.domain('AnyEmail', { unusual: true, mask: { keepFirst: 2 } }), 'invalid_format'],
  [Url.domain('Repository', { schemes: ['https', 'git+ssh'], maxLength: 60 }), 'schemes', 'max_length'],
  [Url.domain('Mail', { schemes: ['mailto'], pattern: /^mailto:[a-z]+@example\.com$/ }), 'pattern'],
  [Uuid.domain('OrderId', { version: [4, 7] }), 'version', 'invalid_format'],
  [Iban.domain('LocalIban', { countries: ['DE', 'NO'], mask: { keepLast: 4 } }), 'countries', 'check_digit'],
  [CardNumber.domain('Visa', { pattern: /^4\d{15}$/ }), 'pattern', 'check_digit'],
  [CountryCode.domain('Market', { values: ['AT', 'CH'] }), 'values'],
  [LanguageTag.domain('Language', { values: ['en', 'pt-BR'] }), 'values'],
  [PhoneNumber.domain('IslandPhone', { regions: ['AG', 'IE'] }), 'regions'],
  [Secret.domain('ApiKey', { pattern: /^key_[0-9a-f]{32}$/ }), 'pattern'],
  [
    crypto.Password.domain('Strong', { pattern: /^(?=.*\d)(?=.*[A-Z])(?=.*[!?]).+$/, maxLength: 20 }),
    'pattern',
    'min_length',
  ],
  [Status, 'values'],
  [Status.domain('LiveStatus', { values: ['New', 'Paid'] }), 'values'],
  [YesNo.domain('Consent', { labels: { yes: 'given', no: 'withheld' } }), 'invalid_type'],
  [Integer.domain('Age', { min: 0, exclusiveMax: 150 }), 'min', 'exclusive_max'],
  [Integer.domain('Pack', { exclusiveMin: 0, step: 6, precision: 3 }), 'exclusive_min', 'step', 'precision'],
  [
    Integer.domain('Odd', {
      min: 0,
      max: 100,
      checks: { odd: { test: (n) => n.value % 2 === 1, message: 'It must be odd.' } },
    }),
    'check',
  ],
  [Score, 'min', 'max', 'scale'],
  [Score.domain('RoundScore', { scale: 1, step: '0.5' }), 'scale', 'step'],
  [Decimal.domain('Free', { precision: 4 }), 'precision'],
  [
    Decimal.domain('Tiny', { exclusiveMin: '0', exclusiveMax: '0.0001', minScale: 2 }),
    'exclusive_min',
    'exclusive_max',
  ],
  [Decimal.domain('Debt', { max: '-1000000000000000000000', scale: 0 }), 'max'],
  [
    Percentage.domain('Discount', { min: '0', exclusiveMax: '100', scale: 2, step: '0.25' }),
    'min',
    'exclusive_max',
    'scale',
    'step',
  ],
  [Currency.domain('LiveCurrency', { withdrawn: false }), 'withdrawn', 'unknown_currency'],
  [Currency.domain('Coin', { currencies: ['EUR', BTC] }), 'currencies'],
  [Unit.domain('MassUnit', { units: 'mass' }), 'units', 'unknown_unit'],
  [
    Money.domain('Price', { min: '0', currencies: ['USD', 'JPY', BTC], default: '0' }),
    'min',
    'currencies',
    'scale',
  ],
  [Money.domain('Fee', { min: '5 CHF', max: '50 CHF', step: '0.05' }), 'min', 'max', 'step'],
  [Money.domain('Cost', { scale: 4, precision: 8, withdrawn: false }), 'precision', 'scale', 'withdrawn'],
  [
    Quantity.domain('Weight', { units: 'mass', exclusiveMin: '0', max: '2 kg' }),
    'exclusive_min',
    'max',
    'units',
  ],
  [Quantity.domain('Stock', { units: ['unit', PALLET], scale: 0, min: '1 pallet' }), 'min', 'scale'],
  [
    Rate.domain('Wage', { unit: 'money', per: 'time', min: '10 USD per h', max: '900 USD per d', scale: 3 }),
    'min',
    'max',
    'per',
  ],
  [Rate.domain('Interest', { unit: '%', per: 'yr', max: '30' }), 'max', 'unit', 'per'],
  [
    Timestamp.domain('Slot', {
      min: '2026-01-01T00:00:00Z',
      exclusiveMax: '2027-01-01T00:00:00Z',
      step: 'PT15M',
    }),
    'min',
    'exclusive_max',
    'step',
  ],
  [Timestamp.domain('Due', { notPast: true, precision: 'second' }), 'not_past', 'precision'],
  [Timestamp.domain('Seen', { notFuture: true }), 'not_future'],
  [
    Timestamp.domain('Fresh', { notPast: { tolerance: 'PT5M' }, notFuture: { tolerance: 'PT5S' } }),
    'not_past',
    'not_future',
  ],
  [CalendarDate.domain('Birth', { min: '1900-01-01', notFuture: true }), 'min', 'not_future'],
  [CalendarDate.domain('Deadline', { notPast: true, zone: 'Asia/Tokyo' }), 'not_past'],
  [TimeOfDay.domain('Opening', { min: '08:00', max: '18:00', precision: 0 }), 'min', 'max', 'precision'],
  [
    Duration.domain('Timeout', { fixed: true, exclusiveMin: 'PT0S', max: 'PT48H', precision: 3 }),
    'fixed',
    'exclusive_min',
    'max',
    'precision',
  ],
  [Duration.domain('Term', { min: 'P1M', max: 'P2Y', step: 'PT1H' }), 'min', 'max', 'step'],
  [TimeZone.domain('Place', { named: true }), 'named'],
  [TimeZone.domain('Office', { zones: ['Europe/Paris', '+05:30'] }), 'zones'],
  [Address, 'required', 'unknown_key', 'min_items', 'max_items', 'check', 'layout'],
  [Composite.domain('Delivery', { parts: { to: Address, status: Status } }), 'check', 'values'],
  [Range.domain('Stay', { of: CalendarDate, ends: '[)' }), 'range_order', 'required'],
  [Range.domain('Band', { of: Money, unbounded: 'end' }), 'range_order', 'scale'],
  [Range.domain('Scores', { of: Score, ends: '()', unbounded: 'both' }), 'range_order', 'max'],
  [Range.domain('Stages', { of: Status }), 'range_order', 'values'],
];

/** Those three have no values until a domain is derived from them. */
const BUILT_IN = Object.values<unknown>({ ...core, ...crypto, PhoneNumber }).filter(
  (each) =>
    typeof each === 'function' && 'descriptor' in each && ![Enum, Composite, Range].includes(each as never),
) as core.Domain[];

export const TABLE = [
  ...BUILT_IN.map((domain): [core.Domain, ...string[]] => [domain, 'invalid_type']),
  ...DERIVED,
].map(([domain, ...codes]) => ({ name: domain.descriptor.name, domain: domain as Subject, codes }));
