/** The rules for numbers, and for their units and currencies. */
export type NumberRule =
  | { readonly kind: 'scale'; readonly scale: number }
  | { readonly kind: 'precision'; readonly precision: number }
  | { readonly kind: 'step'; readonly step: string }
  | { readonly kind: 'currencies'; readonly currencies: readonly string[] }
  | { readonly kind: 'withdrawn' }
  | {
      readonly kind: 'units' | 'unit' | 'per';
      readonly units: readonly string[];
      readonly dimensions: readonly string[];
    };

/** A unit or a currency, as data. */
export interface UnitData {
  readonly symbol: string;
  /** What it measures, such as `length`. The dimension of every currency is `money`. */
  readonly dimension: string;
  /** Its size in the dimension's base unit, as decimal text. */
  readonly factor: string;
  /** The decimals of a currency. */
  readonly digits?: number;
}

/** How a numeric domain stores its values. */
export interface NumberSettings {
  /** Every value has exactly this many decimals. */
  readonly scale?: number;
  /** Every value has at least this many decimals. */
  readonly minScale?: number;
  /** The units and currencies that the domain adds to the built-in ones. */
  readonly customUnits?: readonly UnitData[];
}
