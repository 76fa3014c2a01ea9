import { equal, ok } from 'node:assert';
import { CalendarDate, Duration, TimeOfDay, Timestamp, TimeZone } from 'domain-values';
import { DateTime, Duration as LuxonDuration } from 'luxon';
import { accepted, fuzz, type Random } from './fuzzer.js';
import { LOCALES, readsBack, readsBackTyped } from './laws.js';

const ZONES = ['UTC', 'Europe/Paris', 'America/St_Johns', 'Asia/Kathmandu', 'Australia/Lord_Howe'];

const dateOf = (random: Random) =>
  new Date((random.below(2_000_000_000) * 2 - 1e9) * 1_000 + random.below(1_000));
const isoOf = (random: Random) => dateOf(random).toISOString();

fuzz('timestamps', {
  seed: (random) =>
    isoOf(random).slice(0, random.pick([16, 19, 23])) + random.pick(['Z', '+01:00', '-0330', '+14', ' UTC']),
  check(text) {
    const value = accepted(() => Timestamp.parse(text));
    // Luxon lacks the spellings of databases, leap seconds, and offsets with seconds.
    const usual = text
      .toUpperCase()
      .replace(/(?<=^.{10}) /, 'T')
      .replace(/ ?UTC$/, 'Z')
      .replace(' ', '')
      .replace(/(?<=^.{17})60/, '59')
      .replace(/(?<=\.\d{3})\d+/, '');
    const [, rest = '', sign = '', seconds = '0'] = /^(.*([+-])\d\d:\d\d):(\d\d)$/.exec(usual) ?? ['', usual];
    const theirs = DateTime.fromISO(rest).toMillis() - Number(sign + seconds) * 1_000;
    if (value === undefined) {
      const isPlain = /^[1-8]\d{3}-\d\d-\d\dT[01]\d:\d\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-][01]\d:[0-5]\d)$/.test(
        text,
      );
      ok(!isPlain || Number.isNaN(theirs), 'luxon reads it');
      return false;
    }
    equal(value.epochMilliseconds, theirs);
    equal(Date.parse(value.value), theirs);
    return readsBack(Timestamp, value);
  },
});

fuzz('local times', {
  setting: (random) => random.pick(ZONES),
  seed: (random) => random.pick([isoOf(random).slice(0, 19), '2025-10-26T02:30', '2025-03-30T02:30']),
  cost: 2,
  check(text, zone) {
    const value = accepted(() => Timestamp.fromLocal(text, zone));
    if (value === undefined) return false;
    const local = DateTime.fromMillis(value.epochMilliseconds, { zone }).toISO({ includeOffset: false })!;
    ok(local.startsWith(text.slice(0, 23).replace(/[ t]/, 'T')), `luxon shows ${local}`);
    return readsBack(Timestamp, value);
  },
});

fuzz('dates', {
  seed: (random) => random.pick([isoOf(random).slice(0, 10), '2024-02-29']),
  check(text) {
    const value = accepted(() => CalendarDate.parse(text));
    const theirs = DateTime.fromISO(text, { zone: 'UTC' });
    equal(value !== undefined, /^(?!0000)\d{4}-\d\d-\d\d$/.test(text) && theirs.isValid);
    if (value === undefined) return false;
    equal(value.epochDay * 86_400_000, Date.parse(text));
    return readsBack(CalendarDate, value);
  },
});

fuzz('times of day', {
  seed: (random) => isoOf(random).slice(11, random.pick([16, 19, 23])),
  check(text) {
    const value = accepted(() => TimeOfDay.parse(text));
    if (value === undefined) return false;
    equal(Date.parse(`1970-01-01T${value.value}Z`), Date.parse(`1970-01-01T${text.slice(0, 12)}Z`));
    return readsBack(TimeOfDay, value);
  },
});

function durationText(random: Random): string {
  const some = (letters: string) =>
    [...letters].map((letter) => (random.below(2) ? `${random.below(100)}${letter}` : '')).join('');
  return `${random.pick(['', '', '-'])}P${some('YMWD')}T${some('HM')}${random.pick(['7', '1.5', '0.025'])}S`;
}

fuzz('durations', {
  seed: durationText,
  check(text) {
    const value = accepted(() => Duration.parse(text));
    if (value === undefined) return false;
    // Luxon takes no plus sign, and at most 20 digits together.
    if (!/\d{21}/.test(text)) {
      const theirs = LuxonDuration.fromISO(text.replace('+', ''));
      const { years, months, weeks, days, hours, minutes, seconds, milliseconds } = theirs;
      ok(value.totalMonths === years * 12 + months && value.days === weeks * 7 + days);
      const clock = hours * 3_600 + minutes * 60 + seconds + milliseconds / 1e3;
      ok(Math.abs(value.totalSeconds + value.nanoseconds / 1e9 - clock) < 0.002, `luxon has ${clock} s`);
    }
    return readsBack(Duration, value);
  },
});

fuzz('zones', {
  seed: (random) =>
    random.pick([random.pick(Intl.supportedValuesOf('timeZone')), '+05:30', '-08', 'Etc/GMT+5']),
  words: ['UTC', 'GMT', 'Etc', 'US'],
  cost: 2,
  check(text) {
    const typed = accepted(() => TimeZone.parseLocale(text, { locale: 'en' }));
    if (typed) readsBackTyped(TimeZone, typed, { locale: 'en' });
    const value = accepted(() => TimeZone.parse(text));
    if (value === undefined) return false;
    const idOf = (timeZone: string) => new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone;
    if (text.includes('/')) equal(idOf(value.value), idOf(text));
    return readsBack(TimeZone, value);
  },
});

const STYLES = ['short', 'medium', 'long', 'full'] as const;

function printed(random: Random, locale: string, options: Intl.DateTimeFormatOptions): string {
  // A short style cuts the year to two digits, which is refused.
  const { dateStyle, timeStyle, ...rest } = options;
  const numeric = { year: 'numeric', month: 'numeric', day: 'numeric' } as const;
  const clock = timeStyle && ({ hour: 'numeric', minute: 'numeric' } as const);
  const style = dateStyle === 'short' ? { ...rest, ...numeric, ...clock } : options;
  return new Intl.DateTimeFormat(locale, style).format(dateOf(random));
}

const TYPED: Record<string, [any, (random: Random, locale: string, timeZone: string) => string]> = {
  CalendarDate: [
    CalendarDate,
    (random, locale, timeZone) => printed(random, locale, { timeZone, dateStyle: random.pick(STYLES) }),
  ],
  TimeOfDay: [
    TimeOfDay,
    (random, locale, timeZone) =>
      printed(random, locale, { timeZone, timeStyle: random.pick(['short', 'medium']) }),
  ],
  Timestamp: [
    Timestamp,
    (random, locale, timeZone) =>
      printed(random, locale, { timeZone, dateStyle: random.pick(STYLES), timeStyle: random.pick(STYLES) }),
  ],
  Duration: [Duration, (random, locale) => Duration.parse(durationText(random)).format({ locale })],
};

fuzz('typed dates, times and durations', {
  setting: (random) => ({
    name: random.pick(Object.keys(TYPED)),
    locale: random.pick(LOCALES),
    zone: random.pick(ZONES),
  }),
  seed: (random, { name, locale, zone }) => TYPED[name]![1](random, locale, zone),
  words: [
    'AM',
    'pm',
    'today',
    'UTC',
    ' GMT+1',
    ' Europe/Paris',
    'BC',
    '2026-03-01',
    '1:30:00',
    'P1D',
    ' h',
    ' ms',
  ],
  batch: 125,
  cost: 2,
  check(text, { name, locale, zone }) {
    const [domain] = TYPED[name]!;
    const value: any = accepted(() => domain.parseLocale(text, { locale, zone }));
    if (value === undefined) return false;
    // `format` shows a time to the millisecond at most.
    const isFiner = domain !== Duration && /\.\d/.test(String(value));
    return isFiner ? readsBack(domain, value) : readsBackTyped(domain, value, { locale, zone });
  },
});
