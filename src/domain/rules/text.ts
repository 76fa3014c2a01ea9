/** The rules of text and enumerations. */
export type TextRule =
  | { readonly kind: 'minLength'; readonly min: number }
  | { readonly kind: 'maxLength'; readonly max: number }
  | { readonly kind: 'pattern'; readonly pattern: string; readonly flags: string }
  | { readonly kind: 'case'; readonly case: 'upper' | 'lower' }
  | { readonly kind: 'values'; readonly values: readonly string[] };

/** How a text domain reads and holds its values. */
export interface TextSettings {
  /** Whether white space is taken off both ends. */
  readonly trim?: boolean;
  /** Whether text is put in Unicode's composed form, NFC. */
  readonly normalize?: boolean;
}
