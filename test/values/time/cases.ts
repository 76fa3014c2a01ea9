// What the time tests share: arbitrary values, and a table column that holds a result or a refusal's cause.
import { CalendarDate, DomainError, Duration, TimeOfDay, Timestamp, TimeZone } from 'domain-values';
import fc from 'fast-check';

/** What a call gives, as text; or `!reason` for unreadable text, and `!code` for any other refusal. */
export function verdict(call: () => unknown): string {
  try {
    return String(call());
  } catch (thrown) {
    if (!(thrown instanceof DomainError)) throw thrown;
    return `!${(thrown.issues[0]!.params.reason as string | undefined) ?? thrown.code}`;
  }
}

export const ZONES = [
  'UTC',
  'Europe/Paris',
  'Europe/London',
  'Europe/Moscow',
  'America/New_York',
  'America/Sao_Paulo',
  'America/St_Johns',
  'Asia/Kolkata',
  'Asia/Tehran',
  'Australia/Lord_Howe',
  'Pacific/Apia',
  '+05:45',
  '-03:00',
];

export const zones = fc.constantFrom(...ZONES);

const uniform = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const nanos = fc.oneof(
  fc.constant(0),
  ...[1, 1000, 1_000_000].map((unit) => uniform(0, 1e9 / unit - 1).map((count) => count * unit)),
);

export const epochDays = fc.oneof(
  fc.integer({ min: -719_162, max: 2_932_896 }),
  uniform(-719_162, 2_932_896),
  uniform(0, 25_000),
);
export const dates = epochDays.map((day) => CalendarDate.fromEpochDay(day));

export const timestamps = fc
  .tuple(epochDays, uniform(0, 86_399), nanos)
  .map(([day, second, nano]) =>
    Timestamp.fromEpochNanoseconds(BigInt(day * 86_400 + second) * 1_000_000_000n + BigInt(nano)),
  );

/** Whole seconds from 1970 to 2038, when zones changed most. */
export const recent = uniform(0, 2 ** 31 - 1).map((seconds) => Timestamp.fromEpochSeconds(seconds));

export const times = fc
  .record({ hour: uniform(0, 23), minute: fc.nat(59), second: fc.nat(59), nanosecond: nanos })
  .map((parts) => TimeOfDay.of(parts));

const count = fc.oneof(fc.constant(0), fc.nat(12), fc.nat(400));

export const durations = fc
  .tuple(
    fc.record({
      years: count,
      months: count,
      days: count,
      hours: count,
      minutes: count,
      seconds: count,
      nanoseconds: nanos,
    }),
    fc.boolean(),
  )
  .map(([parts, negative]) => Duration.of(parts).times(negative ? -1 : 1));

/** Each built-in time domain, with its name and its values. */
export const BUILT_INS: [string, any, fc.Arbitrary<any>][] = [
  ['Timestamp', Timestamp, timestamps],
  ['CalendarDate', CalendarDate, dates],
  ['TimeOfDay', TimeOfDay, times],
  ['Duration', Duration, durations],
  ['TimeZone', TimeZone, zones.map((zone) => TimeZone.of(zone))],
];

const scraps = fc.constantFrom(
  ...'0 1 9 60 99 0000 - + : . , / T Z P H M pm UTC GMT ( ٣ \0 \ud800 May'.split(' '),
  ' ',
  '',
);

/** Valid texts with one piece replaced. They reach more of a parser than random texts do. */
export function damageText(texts: fc.Arbitrary<string>): fc.Arbitrary<string> {
  return fc.tuple(texts, fc.nat(), fc.nat(3), scraps).map(([text, at, length, scrap]) => {
    const start = at % (text.length + 1);
    return text.slice(0, start) + scrap + text.slice(start + length);
  });
}
