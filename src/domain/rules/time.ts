/** The rules of times, dates, durations and zones, beside their bounds. */
export type TimeRule =
  /** These two read the clock, and bind input only. The tolerance is a fixed ISO 8601 duration. */
  | { readonly kind: 'notPast'; readonly tolerance?: string }
  | { readonly kind: 'notFuture'; readonly tolerance?: string }
  /** The most decimals of a second, from 0 to 9, as in SQL's `timestamp(p)`. */
  | { readonly kind: 'precision'; readonly precision: number }
  /** A fixed ISO 8601 duration, counted from 1970-01-01T00:00Z, from midnight, or from zero. */
  | { readonly kind: 'step'; readonly step: string }
  /** A duration has no years, months or days. */
  | { readonly kind: 'fixed' }
  /** A zone is an IANA name, and not a bare offset. */
  | { readonly kind: 'named' }
  | { readonly kind: 'zones'; readonly zones: readonly string[] };

/** How a time domain holds its values. */
export interface TimeSettings {
  /** The zone in which a date's "today" is read. UTC if there is none. */
  readonly zone?: string;
}
