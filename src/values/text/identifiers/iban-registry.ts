// The account formats of SWIFT's IBAN registry, from ibantools. A test fails when a correction is no longer needed.
import { countrySpecs } from 'ibantools';

/** These countries are in the registry, but ibantools does not set `IBANRegistry` for them. */
export const UNMARKED_COUNTRIES: readonly string[] = ['BI', 'DJ', 'FK', 'HN'];

/** ibantools sets `IBANRegistry` for these territories, but their IBANs start with FI or FR. */
export const TERRITORIES: readonly string[] = 'AX GF GP MF MQ NC PF PM RE TF WF YT'.split(' ');

/** The registry's patterns for the countries where ibantools is too strict or too lax. */
export const CORRECTED_PATTERNS: Readonly<Record<string, string>> = {
  BY: '[A-Z0-9]{4}[0-9]{4}[A-Z0-9]{16}',
  DO: '[A-Z0-9]{4}[0-9]{20}',
  GE: '[A-Z]{2}[0-9]{16}',
  IE: '[A-Z]{4}[0-9]{14}',
  PK: '[A-Z]{4}[A-Z0-9]{16}',
  PS: '[A-Z]{4}[A-Z0-9]{21}',
  TR: '[0-9]{6}[A-Z0-9]{16}',
  VG: '[A-Z]{4}[0-9]{16}',
};

/** The pattern of each country's account numbers. The anchors are added here, because ibantools omits some. */
export const BBAN_PATTERNS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries(countrySpecs)
    .filter(
      ([country, spec]) =>
        (spec.IBANRegistry === true || UNMARKED_COUNTRIES.includes(country)) &&
        !TERRITORIES.includes(country),
    )
    .map(([country, spec]) => [
      country,
      `^${CORRECTED_PATTERNS[country] ?? spec.bban_regexp?.replace(/[$^]/g, '') ?? ''}$`,
    ]),
);
