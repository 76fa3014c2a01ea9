/** A set of characters. `alphabetic` allows upper and lower case. */
export type CharacterSet = 'alphabetic' | 'alphanumeric' | 'digits';

/** The three `mod` algorithms are those of ISO 7064. */
export type CheckDigitAlgorithm = 'luhn' | 'verhoeff' | 'damm' | 'mod97-10' | 'mod11-2' | 'mod11-10' | 'gs1';

/**
 * The rules for text and enums. They apply to the normalised text, and lengths are counted in code points. A `pattern`
 * that has no `flags` property is read with the `u` flag.
 */
export type TextRule =
  | { readonly kind: 'minLength'; readonly min: number }
  | { readonly kind: 'maxLength'; readonly max: number }
  | { readonly kind: 'pattern'; readonly pattern: string; readonly flags: string }
  | { readonly kind: 'case'; readonly case: 'upper' | 'lower' }
  | {
      readonly kind: 'characters';
      readonly set: CharacterSet;
      readonly script: 'ascii' | 'any';
      /** Other characters that are allowed too. */
      readonly also: string;
      readonly pattern: string;
    }
  | {
      readonly kind: 'layout';
      readonly template: string;
      /** The length and the pattern of the text without its separators. */
      readonly length: number;
      readonly pattern: string;
      /** The name of each group of characters in the template, in order. It may be empty. */
      readonly parts: readonly string[];
    }
  | {
      readonly kind: 'checkDigit';
      /** `iban` is `mod97-10` with the first four characters moved to the end. */
      readonly algorithm: CheckDigitAlgorithm | 'iban' | 'custom';
      /** How many check characters there are. They come last, except in `iban`. */
      readonly length: number;
      /** A custom algorithm's condition in SQL, on `VALUE`. */
      readonly sql?: string;
    }
  /** For an enum, these are the values used in code. `settings.choices` has the codes that columns store. */
  | { readonly kind: 'values'; readonly values: readonly string[] }
  /** The allowed versions of a UUID. This rule also requires the variant of RFC 9562. */
  | { readonly kind: 'version'; readonly versions: readonly number[]; readonly pattern: string }
  /** The first two letters of an IBAN. */
  | { readonly kind: 'countries'; readonly countries: readonly string[]; readonly pattern: string }
  /** The regions of a telephone number. The pattern tests only the calling code, which regions can share. */
  | { readonly kind: 'regions'; readonly regions: readonly string[]; readonly pattern: string };

/** The syntax of a built-in text domain. */
export type TextFormat =
  | 'email'
  | 'url'
  | 'uuid'
  | 'iban'
  | 'isbn'
  | 'card'
  | 'country'
  | 'language'
  | 'phone'
  | 'secret'
  | 'password'
  | 'passwordHash';

/** Text to display: one string for all locales, or one for each language tag. */
export type Label = string | Readonly<Record<string, string>>;

/** One value of an enumeration. */
export interface ChoiceData {
  readonly value: string;
  /** What a column stores. The default is the value itself. */
  readonly code: string;
  readonly label?: Label;
  readonly description?: Label;
}

/** The cost of scrypt: `ln` is the base-2 logarithm of N, `r` the block size and `p` the parallelism. */
export interface ScryptCost {
  readonly ln: number;
  readonly r: number;
  readonly p: number;
}

/** How a text domain reads and stores its values. */
export interface TextSettings {
  /** Whether white space is removed from both ends. */
  readonly trim?: boolean;
  /** Whether text is put in Unicode's composed form, NFC. */
  readonly normalize?: boolean;
  /** What to do with input that fails the `case` rule. The default is `convert`. */
  readonly wrongCase?: 'convert' | 'refuse';
  /** Whether values are compared in lower case, as by `lower(a) = lower(b)` in SQL. */
  readonly ignoreCase?: boolean;
  /** The syntax that the domain requires, in addition to its rules. */
  readonly format?: TextFormat;
  /** A pattern that every valid value matches. A child that allows more has its own pattern. */
  readonly formatPattern?: string;
  /** `true` if all text that passes `formatPattern` and the rules is valid. */
  readonly formatExact?: boolean;
  /** `false`: values of this domain must not be stored in a column. */
  readonly storable?: boolean;
  /** The values of an enumeration, in their order. A child has only those that it allows. */
  readonly choices?: readonly ChoiceData[];
  /** The words to display for yes and for no. */
  readonly labels?: { readonly yes: Label; readonly no: Label };
  /** Whether an email address may have a quoted or non-ASCII local part, or an address literal. */
  readonly unusual?: boolean;
  /** The schemes that a URL may have. */
  readonly schemes?: readonly string[];
  /** For each country, the pattern of what follows an IBAN's first four characters. */
  readonly bbanPatterns?: Readonly<Record<string, string>>;
  /** The region of a telephone number that is written without a calling code. */
  readonly defaultRegion?: string;
  /** The cost of a new password hash. */
  readonly cost?: ScryptCost;
}
