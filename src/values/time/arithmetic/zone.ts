// Looks up time zones, and converts between instants and local times. This file uses luxon's IANAZone and not its
// DateTime, because DateTime depends on luxon's global Settings.
import { IANAZone } from 'luxon';
import { definitionOf, isValue } from '../../../domain/brand.js';
import { BoundedCache } from '../../../domain/cache.js';
import { invalidType } from '../../../domain/errors/issues.js';
import { SECONDS_PER_DAY } from './calendar.js';
import { scanOffset } from '../iso/parse.js';
import { formatIsoOffset } from '../iso/format.js';
import { invalidTimeFormat } from '../issues.js';

/** A time zone and its UTC offsets. Instants and offsets are in seconds. */
export interface Zone {
  readonly name: string;
  /** The zone's name in `Intl`, or `undefined` for a fixed offset. */
  readonly id: string | undefined;
  offsetAt(instant: number): number;
}

/** What to do with a local time that a zone skips or repeats: throw, or use the earlier or the later instant. */
export type Disambiguation = 'reject' | 'earlier' | 'later';

export const UTC: Zone = { name: 'UTC', id: 'UTC', offsetAt: () => 0 };

const IANA_NAME = /^(?!SystemV)[a-z]+(?:\/[\w+-]+){1,2}$/i;

/** The words in IANA aliases that are not spelled with one capital letter followed by lower case. */
const IRREGULAR_WORDS =
  'US UTC UCT GMT ACT NSW LHI IN BajaNorte BajaSur ComodRivadavia DeNoronha EasterIsland McMurdo of';

const zoneCache = new BoundedCache<Zone>(1000);

/** Returns the zone for an IANA name, an offset or a `TimeZone`. Throws `DomainError`. */
export function resolveZone(input: unknown, domain = 'The zone'): Zone {
  const name = isValue(input) && definitionOf(input).kind.form === 'zone' ? input.reveal() : input;
  if (typeof name !== 'string') throw invalidType(domain, 'an IANA name or an offset', input);
  if (name.length > 64) throw invalidTimeFormat(domain, 'unknown_zone');
  return zoneCache.get(name, () => findZone(domain, name));
}

function findZone(domain: string, name: string): Zone {
  if (/^(?:utc|z)$/i.test(name)) return UTC;
  const offset = scanOffset(domain, name, 0);
  if (offset % 60 === 0) return createOffsetZone(offset);
  if (/^[a-z]{2,5}$/i.test(name)) throw invalidTimeFormat(domain, 'zone_abbreviation');
  if (!IANA_NAME.test(name) || !IANAZone.isValidZone(name)) throw invalidTimeFormat(domain, 'unknown_zone');
  const id = new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone;
  // Luxon caches every name forever, so we pass it only the canonical spelling.
  const luxonZone = IANAZone.create(id);
  return {
    // An alias is kept as it is, because runtimes disagree on the canonical name (Asia/Kolkata or Asia/Calcutta).
    name: id.toLowerCase() === name.toLowerCase() ? id : capitaliseAlias(name),
    id,
    offsetAt: (instant) => Math.round(luxonZone.offset(instant * 1000) * 60),
  };
}

function capitaliseAlias(alias: string): string {
  const irregular = IRREGULAR_WORDS.split(' ');
  return alias
    .toLowerCase()
    .replace(
      /[a-z]+/g,
      (word) =>
        irregular.find((each) => each.toLowerCase() === word) ?? word.charAt(0).toUpperCase() + word.slice(1),
    );
}

export function createOffsetZone(offset: number): Zone {
  return { name: formatIsoOffset(offset), id: undefined, offsetAt: () => offset };
}

/** Returns the current zone of the process, or its UTC offset if the runtime has no name for the zone. */
export function systemZone(): Zone {
  try {
    return resolveZone(new Intl.DateTimeFormat().resolvedOptions().timeZone);
  } catch {
    return createOffsetZone(0 - new Date().getTimezoneOffset() * 60);
  }
}

/** Returns the local time at an instant, in seconds since 1970-01-01T00:00 local time. */
export function toLocalSeconds(zone: Zone, instant: number): number {
  return instant + zone.offsetAt(instant);
}

export function toLocalDay(zone: Zone, instant: number): number {
  return Math.floor(toLocalSeconds(zone, instant) / SECONDS_PER_DAY);
}

/** Converts a local time to two instants, using the offsets of a day before and a day after. The earlier is first. */
function candidateInstants(zone: Zone, local: number): [number, number] {
  const before = local - zone.offsetAt(local - SECONDS_PER_DAY);
  const after = local - zone.offsetAt(local + SECONDS_PER_DAY);
  return before < after ? [before, after] : [after, before];
}

/** Returns the instants that have this local time, in order: none if it is skipped, two if it is repeated, else one. */
export function findInstants(zone: Zone, local: number): number[] {
  const [earlier, later] = candidateInstants(zone, local);
  return earlier === later
    ? [earlier]
    : [earlier, later].filter((each) => toLocalSeconds(zone, each) === local);
}

/**
 * Converts a local time to one instant. `forward` uses the earlier instant of a repeated time, and moves a skipped time
 * forward with the clocks (02:30 becomes 03:30).
 */
export function resolveLocalTime(
  domain: string,
  zone: Zone,
  local: number,
  choice: Disambiguation | 'forward',
): number {
  const [first, second] = findInstants(zone, local);
  if (first !== undefined && second === undefined) return first;
  if (choice === 'reject')
    throw invalidTimeFormat(domain, first === undefined ? 'skipped_time' : 'repeated_time');
  const [earlier, later] = candidateInstants(zone, local);
  return choice === 'later' || (choice === 'forward' && first === undefined) ? later : earlier;
}

/** Returns the first instant of a day. That is later than 00:00 if the zone skips midnight on that day. */
export function startOfDay(zone: Zone, epochDay: number): number {
  const midnight = epochDay * SECONDS_PER_DAY;
  const [first] = findInstants(zone, midnight);
  if (first !== undefined) return first;
  let [before, after] = candidateInstants(zone, midnight);
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (toLocalSeconds(zone, middle) < midnight) before = middle;
    else after = middle;
  }
  return after;
}
