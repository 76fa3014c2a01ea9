import { BoundedCache } from './cache.js';
import { invalidArgument } from './errors/issues.js';

/** The reader of a formatted value. */
export interface FormatOptions {
  /** A BCP 47 tag, such as `de-CH`. The system's by default. */
  readonly locale?: string | undefined;
  /** An IANA name or an offset. The system's by default. */
  readonly zone?: string | undefined;
}

/** The writer of a typed value. */
export interface ParseLocaleOptions {
  /** A BCP 47 tag, such as `de-CH`. */
  readonly locale: string;
  /** The zone of a time that names none. */
  readonly zone?: string | undefined;
  /** The currency of an amount. A symbol in the text must agree with it. */
  readonly currency?: string | undefined;
}

const resolved = new BoundedCache<string>();

/** The canonical tag, or the system's. `Intl` would quietly swap a tag it lacks for the system's: this refuses it. */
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
