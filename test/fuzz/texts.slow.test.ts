import { equal, ok } from 'node:assert';
import {
  CalendarDate,
  Decimal,
  Duration,
  Enum,
  Money,
  Text,
  TimeOfDay,
  Timestamp,
  YesNo,
} from 'domain-values';
import { boundaries } from 'domain-values/testing';
import { TABLE } from '../tools/testing/declarations.js';
import { accepted, fuzz } from './fuzzer.js';
import { LOCALES, readsBack, readsBackTyped } from './laws.js';

const remainderOf = (text: string) =>
  BigInt(text.replace(/[A-Z]/g, (letter) => String(parseInt(letter, 36)))) % 97n;
const weighted = (digits: string, weigh: (digit: number, fromEnd: number) => number) =>
  [...digits].reverse().reduce((sum, digit, fromEnd) => sum + weigh(Number(digit), fromEnd), 0);

/** What must hold of each text that is accepted, worked out another way. */
const ORACLES: Record<string, (held: string, text: string) => boolean> = {
  Url: (held, text) => held === new URL(text.trim()).href,
  Email: (held, text) => held.split('@')[1] === new URL(`http://${text.trim().split('@')[1]!}`).hostname,
  LanguageTag: (held, text) => held === Intl.getCanonicalLocales(text.trim().normalize())[0],
  Uuid: (held, text) => text.toLowerCase().replaceAll('-', '').includes(held.replaceAll('-', '')),
  Iban: (held) => remainderOf(held.slice(4) + held.slice(0, 4)) === 1n,
  Isbn: (held) => weighted(held, (digit, fromEnd) => (fromEnd % 2 ? 3 * digit : digit)) % 10 === 0,
  CardNumber: (held, text) =>
    held === text.replace(/\D/g, '') &&
    weighted(held, (digit, fromEnd) => (fromEnd % 2 ? 2 * digit - (digit > 4 ? 9 : 0) : digit)) % 10 === 0,
  Text: (held, text) => held === text.trim().normalize(),
};

const MORE_SEEDS: Record<string, string[]> = {
  Email: ['kim@bücher.example', "d'arcy@xn--bcher-kva.example"],
  AnyEmail: ['"a b"@[192.0.2.1]', 'zoë@[IPv6:2001:db8::1]'],
  Url: ['https://user:pass@bücher.example:8080/a/../b?c=%20#d', 'http://[2001:db8::1]/'],
  LanguageTag: ['zh-Hant-TW', 'de-u-co-phonebk-x-own', 'en-t-ja', 'sl-rozaj-biske'],
  PhoneNumber: ['+44 (0)20 7946 0958'],
};

function fuzzDomains(name: string, rows: typeof TABLE): void {
  const seeds = new Map<string, string[]>();
  const domainOf = (wanted: string): any => rows.find((row) => row.name === wanted)!.domain;
  fuzz(name, {
    setting: (random) => ({ name: random.pick(rows).name, locale: random.pick(['en', 'tr', 'ja']) }),
    seed(random, { name }) {
      if (!seeds.has(name)) {
        const texts = boundaries(domainOf(name)).inside.map((each) =>
          typeof each === 'string' ? each : JSON.stringify(each),
        );
        seeds.set(name, [...texts.filter(({ length }) => length < 600), ...(MORE_SEEDS[name] ?? [])]);
      }
      return random.pick(seeds.get(name)!);
    },
    words: ['xn--', '%41', '://', '..', 'urn:uuid:', 'ISBN ', 'IBAN ', '-u-', '-x-', '。', '＠'],
    batch: 50,
    check(text, { name, locale }) {
      const domain = domainOf(name);
      const typed: any = accepted(() => domain.parseLocale(text, { locale }));
      if (typed) readsBack(domain, typed);
      const value: any = accepted(() => domain.parse(text));
      if (value === undefined) return false;
      ok(
        ORACLES[name]?.(value.reveal(), text) ?? true,
        `The oracle differs on ${JSON.stringify(value.reveal())}`,
      );
      const isShown = domain.descriptor.form === 'text' && domain.descriptor.mask === undefined;
      return isShown ? readsBackTyped(domain, value, { locale }) : readsBack(domain, value);
    },
  });
}

const isText = ({ domain }: (typeof TABLE)[number]) => ['text', 'uuid'].includes(domain.descriptor.form);
const readsClock = ({ domain }: (typeof TABLE)[number]) =>
  domain.descriptor.rules.some(({ kind }) => kind === 'notPast' || kind === 'notFuture');

fuzzDomains(
  'identifiers',
  TABLE.filter((row) => isText(row) && row.domain.descriptor.builtIn),
);
fuzzDomains(
  'derived domains',
  TABLE.filter((row) => !row.domain.descriptor.builtIn && !readsClock(row)),
);

fuzz('text layouts', {
  seed: (random) =>
    random.pick(['NNN-NN-NNNN', '(AAA) BBB-CCCC xDD', String.raw`\I\D AA/BB.C`, '+1 AAA [BB]', '№ AA^B']),
  cost: 2,
  check(template) {
    const domain = accepted(() => Text.domain('Laid', { layout: template }));
    if (domain === undefined) return false;
    let count = 0;
    const slots = /\\(.)|[A-Z]/gsu;
    const filled = template.replace(slots, (_, escaped?: string) => escaped ?? String(++count % 10));
    const bare = Array.from({ length: count }, (_, index) => (index + 1) % 10).join('');
    const value = domain.parse(bare);
    equal(value.format(), filled);
    equal(domain.parse(filled).value, bare);
    return true;
  },
});

const Size = Enum.domain('Size', { values: { Small: { label: { en: 'small', de: 'klein' } }, Large: {} } });
const SHOWN: [any, unknown][] = [
  [Decimal, '-1234567.5'],
  [Money, '1234.50 EUR'],
  [CalendarDate, '2026-03-01'],
  [TimeOfDay, '15:30'],
  [Timestamp, '2026-03-01T15:30Z'],
  [Duration, 'PT1H30M'],
  [YesNo, true],
  [Size, 'Small'],
];

fuzz('locale tags', {
  setting: (random) => random.below(SHOWN.length),
  seed: (random) =>
    random.pick(LOCALES) +
    random.pick([
      '',
      `-u-nu-${random.pick(Intl.supportedValuesOf('numberingSystem'))}`,
      `-u-ca-${random.pick(Intl.supportedValuesOf('calendar'))}`,
      `-u-hc-${random.pick(['h11', 'h12', 'h23', 'h24'])}`,
      '-x-own',
    ]),
  words: ['-u', '-Latn', '-US', '-419', '-posix', '-t-ja', '-cf-account', 'und'],
  cost: 20,
  batch: 10,
  check(locale, index) {
    const [domain, input] = SHOWN[index]!;
    const [value, options] = [domain.parse(input), { locale, zone: 'Europe/Paris' }];
    if (accepted(() => value.format(options)) !== undefined) return readsBackTyped(domain, value, options);
    equal(
      accepted(() => domain.parseLocale('1', options)),
      undefined,
    );
    return false;
  },
});
