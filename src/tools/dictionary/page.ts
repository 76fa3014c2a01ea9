// The content of a dictionary, independent of the output format. All text here is plain, and each format escapes it.

/** Plain text, a literal that is shown as code, or a link to an entry. */
export type Span = string | { readonly literal: string } | { readonly text: string; readonly link: string };

export type Phrase = readonly Span[];

/** A label and its statements. A fact with no statements is not shown. */
export type Fact = readonly [name: string, statements: readonly Phrase[]];

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly Phrase[])[];
}

/** The section of the dictionary that describes one model or domain. */
export interface Entry {
  /** The anchor for links. It contains only lower-case ASCII letters, digits and hyphens. */
  readonly id: string;
  readonly name: string;
  readonly description: string | undefined;
  readonly facts: readonly Fact[];
  readonly table: Table | undefined;
}

export interface Section {
  readonly title: string;
  readonly introduction: string;
  readonly entries: readonly Entry[];
}

/** A minimum and a maximum count, such as the number of records at one end of a relationship. */
export interface Count {
  readonly min: number;
  readonly max: number;
}

export interface Diagram {
  readonly boxes: readonly { readonly id: string; readonly name: string; readonly keys: readonly string[] }[];
  readonly lines: readonly {
    /** `from` and `to` are the ids of two boxes. */
    readonly from: string;
    readonly to: string;
    readonly label: string;
    /** True if `from` contains `to` as a nested model. False if it only stores the identifier of `to`. */
    readonly isNested: boolean;
    readonly fromCount: Count;
    readonly toCount: Count;
  }[];
  /** One sentence that describes each line. */
  readonly sentences: readonly Phrase[];
}

export interface Page {
  readonly title: string;
  readonly diagram: Diagram | undefined;
  readonly sections: readonly Section[];
}

/** Joins phrases into one, with a separator between them. */
export function joinPhrases(phrases: readonly Phrase[], separator = ', '): Phrase {
  return phrases.flatMap((phrase, index) => (index === 0 ? phrase : [separator, ...phrase]));
}

/** Returns one statement that lists the phrases, or no statement if the list is empty. */
export function listPhrases(phrases: readonly Phrase[]): Phrase[] {
  return phrases.length === 0 ? [] : [joinPhrases(phrases)];
}
