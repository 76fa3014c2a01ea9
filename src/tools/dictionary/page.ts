// What a dictionary says, apart from its format. Text here is never markup: each format escapes all of it.

/** Plain text, a value as it is written, or a link to an entry. */
export type Span = string | { readonly literal: string } | { readonly text: string; readonly link: string };

export type Phrase = readonly Span[];

/** A named fact, of one or several statements. One with none is not shown. */
export type Fact = readonly [name: string, statements: readonly Phrase[]];

export interface Table {
  readonly head: readonly string[];
  readonly rows: readonly (readonly Phrase[])[];
}

/** A model or a domain. */
export interface Entry {
  /** Lower-case ASCII letters, digits and hyphens. */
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

/** How many there may be at one end of a relationship. */
export interface Count {
  readonly min: number;
  readonly max: number;
}

export interface Diagram {
  readonly boxes: readonly { readonly id: string; readonly name: string; readonly keys: readonly string[] }[];
  readonly lines: readonly {
    /** The ids of two boxes. */
    readonly from: string;
    readonly to: string;
    readonly label: string;
    /** Whether the one holds the other, rather than its identifier. */
    readonly holds: boolean;
    readonly fromCount: Count;
    readonly toCount: Count;
  }[];
  /** Each line, in words. */
  readonly sentences: readonly Phrase[];
}

export interface Page {
  readonly title: string;
  readonly diagram: Diagram | undefined;
  readonly sections: readonly Section[];
}

/** The phrases as one, with a separator between. */
export function joined(phrases: readonly Phrase[], separator = ', '): Phrase {
  return phrases.flatMap((phrase, index) => (index === 0 ? phrase : [separator, ...phrase]));
}

/** The statement that lists some phrases, or no statement if there is none. */
export function listing(phrases: readonly Phrase[]): Phrase[] {
  return phrases.length === 0 ? [] : [joined(phrases)];
}
