/** A class of characters. `alphabetic` takes both cases. */
export type CharacterSet = 'alphabetic' | 'alphanumeric' | 'digits';

/** The three `mod` algorithms are those of ISO 7064. */
export type CheckDigitAlgorithm = 'luhn' | 'verhoeff' | 'damm' | 'mod97-10' | 'mod11-2' | 'mod11-10' | 'gs1';

/**
 * The rules of text and enumerations. Each holds of the stored form, and lengths are in code points.
 * A `pattern` with no `flags` beside it is read with the `u` flag.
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
      /** The characters allowed beside the set. */
      readonly also: string;
      readonly pattern: string;
    }
  | {
      readonly kind: 'layout';
      readonly template: string;
      /** The length and the pattern of the text without its separators. */
      readonly length: number;
      readonly pattern: string;
      /** The names of the template's runs, in order, or none. */
      readonly parts: readonly string[];
    }
  | {
      readonly kind: 'checkDigit';
      /** `iban` is `mod97-10` with the first four characters moved to the end. */
      readonly algorithm: CheckDigitAlgorithm | 'iban' | 'custom';
      /** How many characters the check takes up. But for `iban`, they are the last. */
      readonly length: number;
      /** A custom algorithm's condition in SQL, on `VALUE`. */
      readonly sql?: string;
    }
  /** For an enumeration these are logical values, and `settings.choices` has their stored codes. */
  | { readonly kind: 'values'; readonly values: readonly string[] }
  /** The versions of a UUID, whose variant is then that of RFC 9562. */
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

/** Text for people: one for every reader, or one for each language tag. */
export type Label = string | Readonly<Record<string, string>>;

/** One value of an enumeration. */
export interface ChoiceData {
  readonly value: string;
  /** What a column holds. It is the value, unless the declaration gives another. */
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

/** How a text domain reads and holds its values. */
export interface TextSettings {
  /** Whether white space is taken off both ends. */
  readonly trim?: boolean;
  /** Whether text is put in Unicode's composed form, NFC. */
  readonly normalize?: boolean;
  /** What becomes of input that breaks the `case` rule. It is converted unless this says otherwise. */
  readonly wrongCase?: 'convert' | 'refuse';
  /** Whether values are compared in lower case, as by `lower(a) = lower(b)` in SQL. */
  readonly ignoreCase?: boolean;
  /** The syntax that the domain reads, beyond what its rules say. */
  readonly format?: TextFormat;
  /** A pattern that every stored form of that syntax matches. A child that widens the syntax has its own. */
  readonly formatPattern?: string;
  /** `true` where `formatPattern` and the rules together accept nothing that the domain refuses. */
  readonly formatExact?: boolean;
  /** `false`: no column may hold a value of this domain. */
  readonly storable?: boolean;
  /** The values of an enumeration, in their order. A child has only those that it allows. */
  readonly choices?: readonly ChoiceData[];
  /** The words for the two values of a yes or no. */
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
