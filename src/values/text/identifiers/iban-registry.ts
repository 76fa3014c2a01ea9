// The account formats of SWIFT's IBAN registry, as ibantools has them. The tests say when a correction can go.
import { countrySpecs } from 'ibantools';

/** In the registry, though ibantools does not mark them so. */
export const UNMARKED: readonly string[] = ['BI', 'DJ', 'FK', 'HN'];

/** Marked by ibantools, but their IBANs start with FI or FR. */
export const TERRITORIES: readonly string[] = 'AX GF GP MF MQ NC PF PM RE TF WF YT'.split(' ');

/** Where ibantools takes less than the registry does, or more. */
export const CORRECTED: Readonly<Record<string, string>> = {
  BY: '[A-Z0-9]{4}[0-9]{4}[A-Z0-9]{16}',
  DO: '[A-Z0-9]{4}[0-9]{20}',
  GE: '[A-Z]{2}[0-9]{16}',
  IE: '[A-Z]{4}[0-9]{14}',
  PK: '[A-Z]{4}[A-Z0-9]{16}',
  PS: '[A-Z]{4}[A-Z0-9]{21}',
  TR: '[0-9]{6}[A-Z0-9]{16}',
  VG: '[A-Z]{4}[0-9]{16}',
};

/** For each country, the pattern of its account numbers. Some of the library's lack an anchor. */
export const BBAN_PATTERNS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(countrySpecs)
    .filter(
      ([country, spec]) =>
        (spec.IBANRegistry === true || UNMARKED.includes(country)) && !TERRITORIES.includes(country),
    )
    .map(([country, spec]) => [
      country,
      `^${CORRECTED[country] ?? spec.bban_regexp?.replace(/[$^]/g, '') ?? ''}$`,
    ]),
);
