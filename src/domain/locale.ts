import { BoundedCache } from './cache.js';
import { invalidArgument } from './errors/issues.js';

/** Options for `format`: the locale and time zone to display in. */
export interface FormatOptions {
  /** A BCP 47 tag, such as `de-CH`. The default is the system's locale. */
  readonly locale?: string | undefined;
  /** An IANA time zone, such as `Europe/Paris`, or an offset. The default is the system's zone. */
  readonly zone?: string | undefined;
}

/** Options for `parseLocale`: the locale that the text was written in. */
export interface ParseLocaleOptions {
  /** A BCP 47 tag, such as `de-CH`. */
  readonly locale: string;
  /** The time zone to use if the text has none. */
  readonly zone?: string | undefined;
  /** The currency of the amount. If the text has a currency symbol, it must match. */
  readonly currency?: string | undefined;
}

const resolved = new BoundedCache<string>();

/**
 * Returns the canonical tag, or the system's if none is given. An unsupported tag is rejected, because `Intl` would
 * silently use the system's locale.
 */
export function resolveLocale(locale: unknown): string {
  if (locale === undefined) return resolved.get('', () => new Intl.NumberFormat().resolvedOptions().locale);
  if (typeof locale !== 'string' || locale === '' || locale.length > 100) throw unknownLocale();
  return resolved.get(locale, () => {
    let supported: string | undefined;
    try {
      [supported] = Intl.NumberFormat.supportedLocalesOf(locale);
    } catch {
      throw unknownLocale();
    }
    if (supported === undefined) throw unknownLocale();
    return supported;
  });
}

export function unknownLocale(): Error {
  return invalidArgument('locale', "must be a language tag that this runtime knows, such as 'en-US'");
}
