// Zones, and the local times in them. Luxon's IANAZone reads none of its global Settings; its DateTime does.
import { IANAZone } from 'luxon';
import { definitionOf, isValue } from '../../../domain/brand.js';
import { BoundedCache } from '../../../domain/cache.js';
import { invalidType } from '../../../domain/errors/issues.js';
import { DAY } from './calendar.js';
import { scanOffset } from '../iso/parse.js';
import { writeOffset } from '../iso/format.js';
import { unreadable } from '../issues.js';

/** The rules of a zone. Times and offsets are in seconds. */
export interface Zone {
  readonly name: string;
  /** What `Intl` calls it. A bare offset has no such name. */
  readonly id: string | undefined;
  offsetAt(instant: number): number;
}

/** Which instant is meant by a local time that a zone skips or repeats. */
export type Disambiguation = 'reject' | 'earlier' | 'later';

export const UTC: Zone = { name: 'UTC', id: 'UTC', offsetAt: () => 0 };

const IANA_NAME = /^(?!SystemV)[a-z]+(?:\/[\w+-]+){1,2}$/i;

/** The words in IANA's aliases that are not simply capitalised. */
const ODD_WORDS =
  'US UTC UCT GMT ACT NSW LHI IN BajaNorte BajaSur ComodRivadavia DeNoronha EasterIsland McMurdo of';

const zones = new BoundedCache<Zone>(1000);

/** The zone that a name, an offset or a `TimeZone` stands for. Throws `DomainError`. */
export function zoneOf(input: unknown, domain = 'The zone'): Zone {
  const name = isValue(input) && definitionOf(input).kind.form === 'zone' ? input.reveal() : input;
  if (typeof name !== 'string') throw invalidType(domain, 'an IANA name or an offset', input);
  if (name.length > 64) throw unreadable(domain, 'unknown_zone');
  return zones.get(name, () => findZone(domain, name));
}

function findZone(domain: string, name: string): Zone {
  if (/^(?:utc|z)$/i.test(name)) return UTC;
  const offset = scanOffset(domain, name, 0);
  if (offset % 60 === 0) return fixedZone(offset);
  if (/^[a-z]{2,5}$/i.test(name)) throw unreadable(domain, 'zone_abbreviation');
  if (!IANA_NAME.test(name) || !IANAZone.isValidZone(name)) throw unreadable(domain, 'unknown_zone');
  const id = new Intl.DateTimeFormat('en-US', { timeZone: name }).resolvedOptions().timeZone;
  // Luxon keeps every name that it is given for good, so it gets one spelling of each.
  const rules = IANAZone.create(id);
  return {
    // Runtimes disagree on whether Asia/Kolkata is to be called Asia/Calcutta, so an alias is kept.
    name: id.toLowerCase() === name.toLowerCase() ? id : capitalised(name),
    id,
    offsetAt: (instant) => Math.round(rules.offset(instant * 1000) * 60),
  };
}

function capitalised(alias: string): string {
  const odd = ODD_WORDS.split(' ');
  return alias
    .toLowerCase()
    .replace(
      /[a-z]+/g,
      (word) =>
        odd.find((each) => each.toLowerCase() === word) ?? word.charAt(0).toUpperCase() + word.slice(1),
    );
}

export function fixedZone(offset: number): Zone {
  return { name: writeOffset(offset), id: undefined, offsetAt: () => offset };
}

/** The process's zone as it is now, or its offset if the runtime has no name for it. */
export function systemZone(): Zone {
  try {
    return zoneOf(new Intl.DateTimeFormat().resolvedOptions().timeZone);
  } catch {
    return fixedZone(0 - new Date().getTimezoneOffset() * 60);
  }
}

/** What the zone's clocks show at an instant, in seconds from 1970-01-01T00:00. */
export function localAt(zone: Zone, instant: number): number {
  return instant + zone.offsetAt(instant);
}

export function dayAt(zone: Zone, instant: number): number {
  return Math.floor(localAt(zone, instant) / DAY);
}

/** A local time read by the offsets in force before and after it: the earlier instant, then the later. */
function readings(zone: Zone, local: number): [number, number] {
  const before = local - zone.offsetAt(local - DAY);
  const after = local - zone.offsetAt(local + DAY);
  return before < after ? [before, after] : [after, before];
}

/** The instants at which the zone's clocks show a local time, in order: none, one or two. */
export function instantsAt(zone: Zone, local: number): number[] {
  const [earlier, later] = readings(zone, local);
  return earlier === later ? [earlier] : [earlier, later].filter((each) => localAt(zone, each) === local);
}

/** The one instant of a local time. `forward` takes the first of a repeated time, and jumps with a skipped one. */
export function instantAt(
  domain: string,
  zone: Zone,
  local: number,
  choice: Disambiguation | 'forward',
): number {
  const [first, second] = instantsAt(zone, local);
  if (first !== undefined && second === undefined) return first;
  if (choice === 'reject') throw unreadable(domain, first === undefined ? 'skipped_time' : 'repeated_time');
  const [earlier, later] = readings(zone, local);
  return choice === 'later' || (choice === 'forward' && first === undefined) ? later : earlier;
}

/** The first instant of a day, which is not midnight where the zone skips that. */
export function startOfDay(zone: Zone, epochDay: number): number {
  const midnight = epochDay * DAY;
  const [first] = instantsAt(zone, midnight);
  if (first !== undefined) return first;
  let [before, after] = readings(zone, midnight);
  while (after - before > 1) {
    const middle = Math.floor((before + after) / 2);
    if (localAt(zone, middle) < midnight) before = middle;
    else after = middle;
  }
  return after;
}
