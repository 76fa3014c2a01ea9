// The errors of the time domains. Each key of the table below is the `reason` of an `invalid_format` issue.
import { type DomainError, createError } from '../../domain/errors/error.js';
import { invalidFormat } from '../../domain/errors/issues.js';

const REQUIREMENT_BY_REASON = {
  month: 'must have a month from 1 to 12',
  day: 'must have a day that its month has',
  hour: 'must have an hour from 0 to 23, or from 1 to 12 beside a word such as PM',
  minute: 'must have minutes from 0 to 59',
  second: 'must have seconds from 0 to 59, or 60 in a leap second at 23:59 UTC',
  offset: 'must have an offset from -23:59 to +23:59',
  missing_offset: 'must end in Z or an offset such as +01:00. To read a local time, use fromLocal',
  unexpected_offset: 'must be a local time, with no Z and no offset',
  invalid_date: 'cannot be made from an invalid Date or DateTime',
  fraction: 'must be a whole number of nanoseconds',
  unsafe_number: 'cannot be made from a number this large, which has lost digits. Pass a bigint or text',
  two_digit_year: 'must have a year of four digits',
  weekday: 'must name the day of the week on which its date falls',
  ambiguous_word: 'has a word with two meanings in this locale. Write the date or time in digits',
  ambiguous_calendar:
    'has a year that looks Gregorian, in a locale with another calendar. Name the era, or use a locale that ends in -u-ca-gregory',
  missing_time: 'must have a time of day as well as a date',
  missing_zone: 'needs a zone to be read: pass the zone option',
  zone_label:
    'must name its zone as format does for the given zone on that date, by an offset such as UTC+1, or by an IANA name',
  zone_abbreviation:
    'must be an IANA name such as Europe/London, UTC or an offset such as +05:30: an abbreviation can mean several zones',
  unknown_zone: 'must be an IANA name such as Europe/London, UTC or an offset such as +05:30',
  skipped_time:
    "is a local time that the zone skips as its clocks go forward. Give another, or pass disambiguation 'earlier' or 'later' to fromLocal",
  repeated_time:
    "is a local time that the zone has twice as its clocks go back. Give its offset, or pass disambiguation 'earlier' or 'later' to fromLocal",
} as const;

export function invalidTimeFormat(domain: string, reason: keyof typeof REQUIREMENT_BY_REASON): DomainError {
  return invalidFormat(domain, reason, REQUIREMENT_BY_REASON[reason]);
}

export function invalidTimeSyntax(domain: string, example: string): DomainError {
  return invalidFormat(domain, 'syntax', `must be written like ${example}`);
}

export function yearLimitExceeded(domain: string): DomainError {
  const params = { domain, limit: 9999, of: 'years' };
  return createError('limit_exceeded', `${domain} must lie in the years 0001 to 9999.`, params);
}

/** The error for mixing months, days and hours. `message` says which units were mixed and what to do instead. */
export function timeUnitMismatch(domain: string, message: string): DomainError {
  return createError('unit_mismatch', message, { domain });
}
