// Reads an interval as PostgreSQL prints it, in any `IntervalStyle`. No text means different things in two styles.

/** The signed count of each unit. A unit that is left out is zero. */
type Parts = Readonly<
  Partial<Record<'years' | 'months' | 'days' | 'hours' | 'minutes' | 'seconds', string | undefined>>
>;

const WHOLE = String.raw`[+-]?\d+`;
const SECONDS = String.raw`${WHOLE}(?:\.\d{1,9})?`;
const CLOCK = String.raw`(?<clockSign>[+-]?)(?<hours>\d+):(?<minutes>\d\d):(?<seconds>\d\d(?:\.\d{1,9})?)`;
const DATE_WORDS = `(?:(?<years>${WHOLE}) years? ?)?(?:(?<months>${WHOLE}) mons? ?)?(?:(?<days>${WHOLE}) days? ?)?`;
const YEARS_AND_MONTHS = String.raw`(?<years>\d+)-(?<months>\d+)`;

/** `sign` and `ago` negate every part. `dateSign` negates the years and months, and `clockSign` the time. */
const STYLES = [
  // postgres: 1 year 2 mons 3 days 04:05:06.5
  `(?=.)${DATE_WORDS}(?:${CLOCK})?`,
  // postgres_verbose: @ 1 year 2 mons 3 days 4 hours 5 mins 6.5 secs ago
  `@ (?=.)${DATE_WORDS}(?:(?<hours>${WHOLE}) hours? ?)?(?:(?<minutes>${WHOLE}) mins? ?)?(?:(?<seconds>${SECONDS}) secs? ?)?(?<ago>ago)?`,
  // iso_8601: P1Y2M3DT4H5M6.5S
  `P(?=.)(?:(?<years>${WHOLE})Y)?(?:(?<months>${WHOLE})M)?(?:(?<days>${WHOLE})D)?(?:T(?=.)(?:(?<hours>${WHOLE})H)?(?:(?<minutes>${WHOLE})M)?(?:(?<seconds>${SECONDS})S)?)?`,
  // sql_standard: 1-2, or 3 4:05:06.5, or +1-2 +3 +4:05:06.5
  `(?<sign>-?)${YEARS_AND_MONTHS}`,
  String.raw`(?<sign>-?)(?<days>\d+) ${CLOCK}`,
  `(?<dateSign>[+-])${YEARS_AND_MONTHS} (?<days>${WHOLE}) ${CLOCK}`,
  // Zero, in sql_standard and postgres_verbose
  '(?:@ )?0',
].map((pattern) => new RegExp(`^${pattern}$`));

function parseParts(text: string): Parts | undefined {
  const match = STYLES.find((style) => style.test(text))?.exec(text);
  if (!match) return undefined;
  const groups = match.groups ?? {};
  const negatesAll = groups.sign === '-' || groups.ago !== undefined;
  const withSign = (unit: keyof Parts, groupSign?: string): string | undefined => {
    const count = groups[unit];
    if (count === undefined || Number(count) === 0) return undefined;
    const isNegative = (count.startsWith('-') || groupSign === '-') !== negatesAll;
    return (isNegative ? '-' : '') + count.replace(/^[+-]/, '');
  };
  return {
    years: withSign('years', groups.dateSign),
    months: withSign('months', groups.dateSign),
    days: withSign('days'),
    hours: withSign('hours', groups.clockSign),
    minutes: withSign('minutes', groups.clockSign),
    seconds: withSign('seconds', groups.clockSign),
  };
}

/** Adds the days to the time, at 24 hours each, as PostgreSQL does when it subtracts or compares. */
function convertDays({ years, months, days, hours = '0', minutes = '0', seconds = '0' }: Parts): Parts {
  const [whole = '', decimals = ''] = seconds.split('.');
  const allMinutes = (BigInt(days ?? 0) * 24n + BigInt(hours)) * 60n + BigInt(minutes);
  const nanos = allMinutes * 60_000_000_000n + BigInt(whole + decimals.padEnd(9, '0'));
  const digits = String(nanos < 0n ? -nanos : nanos).padStart(10, '0');
  return { years, months, seconds: `${nanos < 0n ? '-' : ''}${digits.slice(0, -9)}.${digits.slice(-9)}` };
}

/**
 * Converts an interval to ISO 8601 text, and returns any other input unchanged. Parts with mixed signs keep their
 * signs, so the domain rejects them. With `isFixed`, a day becomes 24 hours.
 */
export function intervalToIso(raw: unknown, isFixed: boolean): unknown {
  const parts = typeof raw === 'string' ? parseParts(raw) : undefined;
  if (parts === undefined) return raw;
  const { years, months, days, hours, minutes, seconds } =
    isFixed && parts.days !== undefined ? convertDays(parts) : parts;
  const format = (count: string | undefined, letter: string): string => (count ? count + letter : '');
  const clock = format(hours, 'H') + format(minutes, 'M') + format(seconds, 'S');
  const text = `P${format(years, 'Y') + format(months, 'M') + format(days, 'D') + (clock && `T${clock}`) || 'T0S'}`;
  return /^P(?:T?-[\d.]+[A-Z])+$/.test(text) ? `-${text.replaceAll('-', '')}` : text;
}
