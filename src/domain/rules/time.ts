/** The rules for times, dates, durations and zones, other than bounds. */
export type TimeRule =
  /** These two read the clock, so they apply to input and not to stored values. `tolerance` is an ISO 8601 duration. */
  | { readonly kind: 'notPast'; readonly tolerance?: string }
  | { readonly kind: 'notFuture'; readonly tolerance?: string }
  /** The most decimals of a second, from 0 to 9, as in SQL's `timestamp(p)`. */
  | { readonly kind: 'precision'; readonly precision: number }
  /** The value is a multiple of this ISO 8601 duration, counted from 1970-01-01T00:00Z, from midnight, or from zero. */
  | { readonly kind: 'step'; readonly step: string }
  /** A duration has no years, months or days. */
  | { readonly kind: 'fixed' }
  /** A zone must be an IANA name, and not an offset. */
  | { readonly kind: 'named' }
  | { readonly kind: 'zones'; readonly zones: readonly string[] };

/** How a time domain reads its values. */
export interface TimeSettings {
  /** The time zone that decides which date is today. The default is UTC. */
  readonly zone?: string;
}
