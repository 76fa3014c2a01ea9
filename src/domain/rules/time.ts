/** The rules of times and dates, beside their bounds. These two read the clock, and bind input only. */
export type TimeRule = { readonly kind: 'notPast' } | { readonly kind: 'notFuture' };

/** How a time domain holds its values. */
export interface TimeSettings {
  /** The zone in which a date's "today" is read. */
  readonly zone?: string;
}
