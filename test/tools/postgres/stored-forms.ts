// Domains with every rule, and text that a column of each might be given: valid, nearly valid, and wild.
import {
  CalendarDate,
  CardNumber,
  CountryCode,
  Currency,
  Decimal,
  type Domain,
  Duration,
  Email,
  Enum,
  Iban,
  Integer,
  Isbn,
  LanguageTag,
  Money,
  Percentage,
  Quantity,
  Rate,
  Secret,
  Text,
  TimeOfDay,
  Timestamp,
  TimeZone,
  Unit,
  Url,
  Uuid,
  YesNo,
} from 'domain-values';
import { PhoneNumber } from 'domain-values/phone';
import fc from 'fast-check';

type Texts = fc.Arbitrary<string>;

const of = (...texts: string[]): Texts => fc.constantFrom(...texts);
const made = (characters: string, maxLength = 6): Texts => fc.string({ unit: of(...characters), maxLength });
const near = (...texts: string[]): Texts =>
  fc.oneof(
    of(...texts),
    fc
      .tuple(of(...texts), fc.nat(30), fc.nat(1), made('0179AZaz @.-*é', 1))
      .map(([text, at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut)),
  );

const text = fc.oneof(
  made('ABZ09'),
  made('abz09'),
  made("AZaz09 \n\t*'\\-"),
  made('Aae\u0301\u0323éÉßǅΣςİı\u212a\u212b\u00a0\u2003\ufeff\u0085٣😀𐐀𐐨\u1100\u1161*', 4),
  of('', 'q' + '\u0301'.repeat(100), 'q' + '\u0301'.repeat(101), '****', '**12', '12**'),
);
const digits = fc.oneof(made('0123456789'), fc.stringMatching(/^[0-9*]{5}$/), text);
const starred = fc.stringMatching(/^[1*]{1,5}$/);
const whole = fc.oneof(
  fc.integer({ min: -20, max: 120 }).map(String),
  of('2147483647', '-2147483648', '999', '-1000'),
);
const big = fc.oneof(
  whole,
  of('9007199254740991', '9007199254740992', '-9007199254740992', '-9223372036854775808'),
);
const number = fc.oneof(
  whole,
  fc.stringMatching(/^-?[0-9]{1,3}\.[0-9]{1,2}0{0,2}$/),
  fc.stringMatching(/^-?0\.[0125]{1,5}$/),
  of(
    'NaN',
    'Infinity',
    '-Infinity',
    '0',
    '0.00',
    '1e997',
    '1e998',
    '1e999',
    '1e1000',
    '1e-990',
    '1e-1003',
    '99999999.99',
    '100000000',
  ),
);
const currency = of('USD', 'USD', 'EUR', 'JPY', 'KWD', 'HRK', 'usd', 'ZZZ', 'BTC', 'kg');
const unit = of('kg', 'kg', 'g', 'lb', 'h', 'min', 'USD', 'x');
const clock = fc.stringMatching(/^(0[89]|1[27]|23):(00|15|30|07):(00|00|59)(\.5|\.123|\.000001)?$/);
const date = fc.oneof(
  fc.stringMatching(/^(1969|2019|2020|2030)-(01|12)-(01|31)$/),
  of('0001-01-01', '9999-12-31', '10000-01-01', '2020-02-29'),
);
const instant = fc.oneof(
  fc.tuple(date, clock, of('Z', '+01', '-09:30')).map(([day, time, zone]) => `${day}T${time}${zone}`),
  of(
    'infinity',
    '-infinity',
    '0001-12-31 23:59:59Z BC',
    '2020-01-01T00:00:00Z',
    '2020-01-01T00:00:00.000001Z',
  ),
);
const interval = fc.oneof(
  fc.stringMatching(/^PT-?[0-3]H(-?(15|30|7)M)?(0\.5S)?$/),
  fc.stringMatching(/^P(-?[01]Y)?-?[0-2]M(-?(1|27|28|31|32)D)?(T-?1H)?$/),
  of(
    'P27D',
    'P28D',
    'P31D',
    'P365D',
    'P366D',
    'P10000Y',
    'P10000Y1M',
    'P3660000D',
    'P3660001D',
    'PT87840000H',
    'PT87840001H',
    'PT0S',
  ),
);
const uuid = fc.oneof(fc.uuid(), fc.uuid({ version: 4 }), of('00000000-0000-4000-0000-000000000000'));

const Code = Text.domain('Code', { case: 'upper', minLength: 2, maxLength: 5 });
const Amount = Decimal.domain('Amount', { precision: 5, scale: 2 });
const Count = Integer.domain('Count', { min: 0 });
const Status = Enum.domain('Status', {
  values: { Open: { code: 'O' }, Odd: { code: "it's \\ $do$" }, Shut: {} },
});
const Price = Money.domain('Price', { min: '0', currencies: ['USD', 'EUR', 'JPY', 'KWD'], precision: 5 });

/** Each domain has one arbitrary for each of its columns. */
export const CASES: readonly (readonly [Domain, ...Texts[]])[] = [
  [Text.domain('Plain'), text],
  [Text.domain('Raw', { trim: false, normalize: false, minLength: 2 }), text],
  [Code, text],
  [Code.domain('ShortCode', { maxLength: 3, pattern: /^[A-Z]/ }), text],
  [Text.domain('Lower', { case: 'lower', wrongCase: 'refuse' }), text],
  [Text.domain('Sku', { case: 'upper', characters: 'alphanumeric' }), text],
  [Text.domain('Name', { characters: { set: 'alphabetic', script: 'any', also: " -'" } }), text],
  [Text.domain('Three', { pattern: /^.{1,3}$/ }), text],
  [Text.domain('Zip', { layout: 'NNN-NN' }), digits],
  [Text.domain('KeepLast', { mask: { keepLast: 2 } }), digits],
  [Text.domain('KeepFirst', { mask: { keepFirst: 2 } }), digits],
  [Text.domain('HideLast', { mask: { hideLast: 2 } }), digits],
  [Text.domain('Tail', { mask: { keepLast: 2 } }).domain('NoTail', { mask: 'all' }), starred],
  [
    Text.domain('Head', { mask: { keepFirst: 3 } })
      .domain('ShortHead', { mask: { keepFirst: 1 } })
      .domain('NoHead', { mask: 'all' }),
    starred,
  ],
  [Secret.domain('Token', { maxLength: 4 }), text],
  [
    Text.domain('Checked', {
      checks: {
        noZed: {
          test: (code) => !code.value.includes('Z'),
          message: 'No Z.',
          sql: "strpos(value, 'Z') = 0 -- VALUE",
        },
      },
    }),
    text,
  ],
  [CountryCode, near('US', 'DE', 'ZZ')],
  [Email, near('kim@example.com', "d'arcy@a.example")],
  [Url, near('https://example.com/page')],
  [Iban.domain('Account', { countries: ['DE'] }), near('DE89370400440532013000', 'GB82WEST12345698765432')],
  [Isbn, near('9780306406157')],
  [CardNumber, near('4111111111111111')],
  [LanguageTag, near('pt-BR', 'en')],
  [PhoneNumber, near('+12025550143')],
  [Uuid.domain('OrderId', { version: [4, 7] }), uuid],
  [Status, of('O', 'Open', "it's \\ $do$", 'Shut', 'shut', '')],
  [Status.domain('LiveStatus', { values: ['Open'] }), of('O', 'Open', 'Shut')],
  [
    YesNo.domain('Agreed', {
      checks: { yes: { test: (answer) => answer.value, message: 'Agree.', sql: 'VALUE' } },
    }),
    of('true', 'false'),
  ],
  [Count, big],
  [Count.domain('Dozens', { max: 100, step: 12 }), whole],
  [Integer.domain('Small', { precision: 2, exclusiveMin: -10 }), whole],
  [Decimal.domain('Free'), number],
  [Decimal.domain('Significant', { precision: 4, minScale: 1 }), number],
  [Amount, number],
  [Amount.domain('Coarse', { scale: 1, step: '0.5', exclusiveMax: '100' }), number],
  [Percentage.domain('Discount', { min: '0', max: '100', scale: 1, step: '0.5' }), number],
  [Percentage.domain('Share', { precision: 3 }), number],
  [Currency.domain('Tender', { withdrawn: false }), currency],
  [Unit.domain('MassUnit', { units: 'mass' }), unit],
  [Money, number, currency],
  [Price, number, currency],
  [Price.domain('Fee', { max: '50 USD' }), number, currency],
  [
    Money.domain('Coin', { scale: 3, currencies: ['USD', Currency.custom('BTC', { digits: 8 })] }),
    number,
    currency,
  ],
  [Quantity.domain('Weight', { min: '1 lb', exclusiveMax: '50 kg' }), number, unit],
  [
    Rate.domain('Wage', { unit: ['USD', 'EUR'], per: 'time', scale: 2, max: '60 USD per h' }),
    number,
    currency,
    unit,
  ],
  [Timestamp, instant],
  [Timestamp.domain('Slot', { min: '2019-01-01T00:00:00Z', step: 'PT15M' }), instant],
  [Timestamp.domain('Fine', { min: '2020-01-01T00:00:00.000000400Z', precision: 3 }), instant],
  [
    CalendarDate.domain('Day', { exclusiveMin: '2019-01-01' }),
    fc.oneof(date, of('infinity', '0001-12-31 BC')),
  ],
  [TimeOfDay.domain('Opening', { min: '09:00', precision: 'second' }), fc.oneof(clock, of('24:00'))],
  [Duration, interval],
  [Duration.domain('Shift', { fixed: true, min: 'PT0S', max: 'PT2H', step: 'PT15M' }), interval],
  [Duration.domain('Term', { min: 'P1M', exclusiveMax: 'P1Y' }), interval],
  [Duration.domain('Lag', { min: '-P31D', max: 'P31D' }), interval],
  [TimeZone.domain('Office', { zones: ['Europe/Paris', 'UTC'] }), near('Europe/Paris', 'UTC', 'Asia/Tokyo')],
  [TimeZone.domain('Place', { named: true }), near('America/Port-au-Prince', 'UTC', '+05:30', 'Etc/GMT+5')],
];
